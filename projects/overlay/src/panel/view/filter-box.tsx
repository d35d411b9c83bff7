/** @jsxImportSource preact */
import type { VNode } from 'preact';
import { useRef, useState } from 'preact/hooks';
import { complete } from '../model/query-text';
import type { Store } from '../model/store';
import { enterList } from './focus-list';

const NONE = { start: 0, choices: [] as string[] };

export function FilterBox({ store, isSmall }: { store: Store; isSmall: boolean }): VNode {
  const input = useRef<HTMLInputElement>(null);
  const [{ start, choices }, setCompletions] = useState(NONE);
  const [chosen, setChosen] = useState(-1);

  function onInput(): void {
    const { value, selectionStart } = input.current as HTMLInputElement;
    store.following = true;
    store.setFilter({ query: value });
    setCompletions(complete(value.slice(0, selectionStart ?? undefined), store.items));
    setChosen(-1);
  }

  function accept(choice: string): void {
    const box = input.current as HTMLInputElement;
    box.setRangeText(choice, start, box.selectionStart ?? start, 'end');
    onInput();
  }

  function onKeyDown(event: KeyboardEvent): void {
    const { key } = event;
    if (event.isComposing) return;
    if (!choices.length && key === 'ArrowDown') enterList(store);
    else if (!choices.length) return;
    else if (key === 'ArrowDown') setChosen((chosen + 1) % choices.length);
    else if (key === 'ArrowUp') setChosen((Math.max(chosen, 0) || choices.length) - 1);
    else if ((key === 'Enter' || key === 'Tab') && chosen >= 0) accept(choices[chosen] as string);
    else if (key === 'Escape' || key === 'Enter') setCompletions(NONE);
    else return;
    event.preventDefault();
  }

  return (
    <div class={`filter ${store.filter.query ? 'active' : ''}`}>
      <input
        ref={input}
        role="combobox"
        aria-label="Filter"
        aria-autocomplete="list"
        aria-expanded={choices.length > 0}
        aria-controls="choices"
        aria-activedescendant={choices[chosen] && `choice-${chosen}`}
        aria-invalid={!!store.filter.error}
        aria-describedby={store.filter.error && 'query-error'}
        placeholder={isSmall ? 'Filter' : 'Filter: text, -noise, level:>=warn'}
        autocapitalize="off"
        autocomplete="off"
        autocorrect="off"
        spellcheck={false}
        value={store.filter.choice.query}
        onInput={onInput}
        onKeyDown={onKeyDown}
        onBlur={() => setCompletions(NONE)}
      />
      <div
        id="choices"
        role="listbox"
        aria-label="Completions"
        hidden={!choices.length}
        onMouseDown={(event) => event.preventDefault()}
      >
        {choices.map((choice, at) => (
          <div
            key={choice}
            id={`choice-${at}`}
            role="option"
            aria-selected={at === chosen}
            onClick={() => accept(choice)}
          >
            {choice}
          </div>
        ))}
      </div>
    </div>
  );
}
