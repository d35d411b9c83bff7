/** @jsxImportSource preact */
import type { VNode } from 'preact';
import type { Store } from '../model/store';
import { Histogram } from './histogram';
import { IconButton } from './icon';
import { HiddenLevels, LevelBar } from './level-bar';

const EXAMPLES = [
  ['cart failed', 'both words, anywhere'],
  ['"job failed"', 'this exact phrase'],
  ['cart OR auth', 'either word'],
  ['-health', 'without this word'],
  ['/^GET|^POST/', 'a regular expression'],
  ['level:>=warn', 'warnings and above'],
  ['context:cart', 'the field starts with this'],
  ['name:===Bob', 'the field is exactly this'],
  ['user.id:*', 'the field exists'],
  ['status:(>=400 -404)', '400 and above, except 404'],
  ['method:POST url:/api', 'matching requests'],
  ['since:5m', 'the last five minutes'],
] as const;

export function HelpSheet({ store, isSmall }: { store: Store; isSmall: boolean }): VNode {
  const { savedQueries } = store.prefs;
  const query = store.filter.choice.query.trim();
  const canSave = !!query && !store.filter.error && !savedQueries.includes(query);
  const apply = (text: string): VNode => (
    <button
      class="example"
      onClick={() => {
        store.setFilter({ query: text });
        store.set({ sheet: undefined, following: true });
      }}
    >
      {text}
    </button>
  );
  return (
    <>
      {isSmall && (
        <>
          <LevelBar store={store} />
          <Histogram store={store} />
          <hr />
        </>
      )}
      <div class="line">
        <b>Saved filters</b>
        <button
          class="plain"
          aria-disabled={!canSave}
          onClick={() => canSave && store.setPrefs({ savedQueries: [...savedQueries, query] })}
        >
          Save the current filter
        </button>
      </div>
      {savedQueries.map((saved) => (
        <div class="line" key={saved}>
          {apply(saved)}
          <IconButton
            icon="close"
            label={`Forget ${saved}`}
            onClick={() => store.setPrefs({ savedQueries: savedQueries.filter((each) => each !== saved) })}
          />
        </div>
      ))}
      <hr />
      <HiddenLevels store={store} />
      <hr />
      <b>Examples</b>
      {EXAMPLES.map(([text, meaning]) => (
        <div class="line">
          {apply(text)}
          <span class="hint">{meaning}</span>
        </div>
      ))}
      <hr />
      <p class="hint">
        Alt-click or long-press a value to expand all of it. In the list, Up and Down select a row, Right expands it, C
        copies it, and End follows new entries.
      </p>
    </>
  );
}
