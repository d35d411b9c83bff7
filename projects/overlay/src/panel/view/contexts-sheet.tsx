/** @jsxImportSource preact */
import type { VNode } from 'preact';
import { useRef } from 'preact/hooks';
import { LEVELS } from 'trueline';
import { chooseLevel, chosenContexts, chosenLevel } from '../model/saved-levels';
import type { Store } from '../model/store';

const MAX_CONTEXTS = 200;

export function ContextsSheet({ store }: { store: Store }): VNode {
  const { hub } = store.host;
  // Contexts are never removed, so that a line does not vanish under the pointer.
  const seen = useRef(new Set(['', ...chosenContexts(hub)])).current;
  for (const { entry } of store.items) seen.add(entry.context);
  const contexts = [...seen].slice(0, MAX_CONTEXTS).sort();
  return (
    <>
      <div class="line">
        <b>Levels by context</b>
        <button class="plain" aria-disabled={!hub.levels.saved()} onClick={() => hub.setLevels('', { save: true })}>
          Reset
        </button>
      </div>
      <p class="hint">Changes what the app logs from now on. This browser remembers it.</p>
      {contexts.map((context) => {
        const chosen = chosenLevel(hub, context);
        return (
          <label class="line" key={context}>
            <span>{context || 'All contexts'}</span>
            <select
              class={chosen && 'chosen'}
              value={chosen}
              onChange={(event) => chooseLevel(hub, context, event.currentTarget.value)}
            >
              <option value="">{chosen ? 'default' : `${hub.levels.get(context)} (default)`}</option>
              {LEVELS.map((level) => (
                <option value={level}>{level}</option>
              ))}
            </select>
          </label>
        );
      })}
      {seen.size > MAX_CONTEXTS && <p class="hint">… and {seen.size - MAX_CONTEXTS} more.</p>}
    </>
  );
}
