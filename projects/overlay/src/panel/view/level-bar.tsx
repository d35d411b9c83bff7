/** @jsxImportSource preact */
import type { VNode } from 'preact';
import type { Level } from 'trueline';
import { ENTRY_LEVELS } from '#core/model/level';
import type { Store } from '../model/store';

const short = (count: number): string => (count < 10_000 ? `${count}` : `${Math.floor(count / 1000)}k`);

/** A checkbox for each level, to hide that one alone. */
export function HiddenLevels({ store }: { store: Store }): VNode {
  const { hiddenLevels } = store.filter.choice;
  const toggle = (level: Level): void =>
    store.setFilter({
      hiddenLevels: ENTRY_LEVELS.filter((each) => hiddenLevels.includes(each) !== (each === level)),
    });
  return (
    <>
      <b>Hide a level</b>
      <div class="toggles">
        {ENTRY_LEVELS.map((level) => (
          <label class="toggle">
            <input
              type="checkbox"
              aria-label={`Hide ${level}`}
              checked={hiddenLevels.includes(level)}
              onChange={() => toggle(level)}
            />
            {level}
          </label>
        ))}
      </div>
    </>
  );
}

/** A click on a level shows only that level and those above it. A second click shows all. */
export function LevelBar({ store }: { store: Store }): VNode {
  const { hiddenLevels, hideNetwork } = store.filter.choice;
  const { counts } = store.selection;
  return (
    <>
      <div class="toggles" role="group" aria-label="Show">
        {ENTRY_LEVELS.map((level, at) => {
          const hidden = hiddenLevels.includes(level);
          const lower = ENTRY_LEVELS.slice(0, at);
          const isChosen = hiddenLevels.join() === lower.join();
          // The buttons for these two rare levels are hidden until such an entry exists.
          const isUnused = (level === 'trace' || level === 'fatal') && !counts[level];
          return (
            <button
              key={level}
              class={`toggle ${level}`}
              hidden={isUnused}
              aria-pressed={!hidden}
              title={isChosen ? 'Show all levels' : `Show ${level} and above`}
              onClick={() => store.setFilter({ hiddenLevels: isChosen ? [] : lower })}
            >
              {level} <b>{short(counts[level])}</b>
            </button>
          );
        })}
      </div>
      <label class="toggle">
        <input
          type="checkbox"
          role="switch"
          checked={hideNetwork}
          onChange={() => store.setFilter({ hideNetwork: !hideNetwork })}
        />
        Hide network
      </label>
    </>
  );
}
