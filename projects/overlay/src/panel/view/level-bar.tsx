/** @jsxImportSource preact */
import type { VNode } from 'preact';
import { ENTRY_LEVELS } from '#core/model/level';
import type { Store } from '../model/store';

const short = (count: number): string => (count < 10_000 ? `${count}` : `${Math.floor(count / 1000)}k`);

export function LevelBar({ store }: { store: Store }): VNode {
  const { hiddenLevels, hideNetwork } = store.filter.choice;
  const { counts } = store.selection;
  return (
    <>
      <div class="toggles" role="group" aria-label="Show">
        {ENTRY_LEVELS.map((level) => {
          const hidden = hiddenLevels.includes(level);
          const toggled = hidden ? hiddenLevels.filter((each) => each !== level) : [...hiddenLevels, level];
          // The buttons for these two rare levels are hidden until such an entry exists.
          const isUnused = (level === 'trace' || level === 'fatal') && !counts[level] && !hidden;
          return (
            <button
              key={level}
              class={`toggle ${level}`}
              hidden={isUnused}
              aria-pressed={!hidden}
              onClick={() => store.setFilter({ hiddenLevels: toggled })}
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
