/** @jsxImportSource preact */
import type { VNode } from 'preact';
import { useRef } from 'preact/hooks';
import { openFiles } from '../model/open-files';
import { DOCKS, THEMES, type Prefs } from '../model/prefs';
import type { Store } from '../model/store';
import { copyItems, downloadMatches, exportReport } from '../model/export';

const CORNERS = { 'top left': [1, 1], 'top right': [99, 1], 'bottom left': [1, 99], 'bottom right': [99, 99] } as const;

export function MenuSheet({ store, isSmall }: { store: Store; isSmall: boolean }): VNode {
  const { launcher } = store.host;
  const picker = useRef<HTMLInputElement>(null);
  const { isComplete, paused, files, isViewer } = store;
  const { matched } = store.selection;

  // Disabled during a search, when only some of the matches are known.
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
    if (!launcher) return;
    launcher.button.hidden = place === 'hidden';
    const corner = CORNERS[place as keyof typeof CORNERS] as readonly [number, number] | undefined;
    if (corner) launcher.moveTo(...corner);
  }

  return (
    <>
      {isSmall && !files && (
        <>
          <button class="action" onClick={() => store.set({ paused: !paused, following: true, sheet: undefined })}>
            {paused ? 'Resume' : 'Pause'}
          </button>
          <button class="action" onClick={() => store.set({ sheet: 'contexts' })}>
            Levels by context
          </button>
          <hr />
        </>
      )}
      {action('Copy all that match', () => copyItems(store, matched))}
      {action('Download as text', () => downloadMatches(store, 'txt'))}
      {action('Download as JSON Lines', () => downloadMatches(store, 'jsonl'))}
      <button class="action" onClick={() => void exportReport(store, 'save')}>
        Download a report
      </button>
      <button class="action" onClick={() => picker.current?.click()}>
        Open a JSON log, a report or maps…
      </button>
      <input
        ref={picker}
        type="file"
        multiple
        hidden
        onChange={(event) => void openFiles(store, [...(event.currentTarget.files ?? [])])}
      />
      <hr />
      {!isViewer && choice('Dock', 'dock', DOCKS)}
      {choice('Theme', 'theme', THEMES)}
      {launcher && store.host.options.launcher !== false && (
        <label class="line">
          <span>Launcher</span>
          <select onChange={(event) => placeLauncher(event.currentTarget.value)}>
            <option value="">current position</option>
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
