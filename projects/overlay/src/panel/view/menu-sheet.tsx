/** @jsxImportSource preact */
import type { VNode } from 'preact';
import { useRef } from 'preact/hooks';
import { DOCKS, THEMES, type Prefs } from '../model/prefs';
import type { Store } from '../model/store';

const CORNERS = { 'top left': [1, 1], 'top right': [99, 1], 'bottom left': [1, 99], 'bottom right': [99, 99] } as const;

export function MenuSheet({ store }: { store: Store }): VNode {
  const { launcher } = store.host;
  const picker = useRef<HTMLInputElement>(null);
  const { isComplete } = store;
  const { matched } = store.selection;

  // Not during a search, when only some of the matches are known.
  const action = (label: string, run: () => unknown): VNode => (
    <button
      class="action"
      disabled={!matched.length || !isComplete}
      onClick={() => {
        run();
        store.set({ sheet: undefined });
      }}
    >
      {label}
    </button>
  );

  const choice = <Name extends 'dock' | 'theme'>(label: string, name: Name, values: readonly Prefs[Name][]): VNode => (
    <div class="line" role="group" aria-label={label}>
      <span>{label}</span>
      <span class="segments">
        {values.map((value) => (
          <button aria-pressed={store.prefs[name] === value} onClick={() => store.setPrefs({ [name]: value })}>
            {value}
          </button>
        ))}
      </span>
    </div>
  );

  function placeLauncher(place: string): void {
    launcher.button.hidden = place === 'hidden';
    const corner = CORNERS[place as keyof typeof CORNERS] as readonly [number, number] | undefined;
    if (corner) launcher.moveTo(...corner);
  }

  return (
    <>
      {action('Copy all that match', () => store.copy(matched))}
      {action('Download as text', () => store.download('txt'))}
      {action('Download as JSON Lines', () => store.download('jsonl'))}
      <button class="action" onClick={() => picker.current?.click()}>
        Open a JSON Lines file…
      </button>
      <input ref={picker} type="file" hidden onChange={(event) => void store.open(event.currentTarget.files?.[0])} />
      <hr />
      {choice('Dock', 'dock', DOCKS)}
      {choice('Theme', 'theme', THEMES)}
      {store.host.options.launcher !== false && (
        <label class="line">
          <span>Launcher</span>
          <select onChange={(event) => placeLauncher(event.currentTarget.value)}>
            <option value="">where it was</option>
            {Object.keys(CORNERS).map((corner) => (
              <option>{corner}</option>
            ))}
            <option value="hidden" selected={!!launcher.button.hidden}>
              hidden until reload
            </option>
          </select>
        </label>
      )}
    </>
  );
}
