/** @jsxImportSource preact */
import type { VNode } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { Entry } from 'trueline';
import { toItem, type Item } from '../model/item';
import type { Store } from '../model/store';
import { Row } from './row';

const MAX_RESULTS = 20;
/** Far from the keys of the list's own rows. */
const FIRST_KEY = 1e15;

/** Indirect, so that the code runs in the page's global scope. */
const evaluate = (code: string): unknown => globalThis.eval(code);

function isEvalAllowed(): boolean {
  try {
    return evaluate('true') === true;
  } catch {
    return false;
  }
}

export function Prompt({ store }: { store: Store }): VNode {
  const [results, setResults] = useState<Item[]>([]);
  const output = useRef<HTMLDivElement>(null);
  const typed = useRef({ lines: [] as string[], at: 0, count: 0 }).current;
  useLayoutEffect(() => {
    if (output.current) output.current.scrollTop = output.current.scrollHeight;
  }, [results]);

  /** Through a hub of its own: a result is copied and redacted like any value, but reaches no sink and obeys no level. */
  function show(level: 'info' | 'error', ...args: unknown[]): void {
    const { redact, limits, serializers } = store.host.hub.options;
    const own = store.host.createHub({
      redact,
      limits,
      serializers,
      console: false,
      sites: 'silent',
      overrides: { env: false, storage: false },
    });
    own.logger()[level](...args);
    const item = toItem(own.history.entries()[0] as Entry, FIRST_KEY + typed.count++, false);
    setResults((earlier) => [...earlier, item].slice(-MAX_RESULTS));
  }

  async function run(code: string): Promise<void> {
    const echo = `${code.replaceAll('%', '%%')} → %o`;
    try {
      // Braces are meant as an object, not as a block.
      const value = evaluate(/^\{.*\}$/.test(code) ? `(${code})` : code);
      show('info', echo, value instanceof Promise ? await value : value);
    } catch (error) {
      if (isEvalAllowed()) show('error', echo, error);
      else show('error', "This page's Content Security Policy forbids evaluating code, so the prompt cannot run.");
    }
  }

  function onKeyDown(event: KeyboardEvent): void {
    const input = event.currentTarget as HTMLInputElement;
    if (event.key === 'Enter' && input.value.trim() && !event.isComposing) {
      typed.at = typed.lines.push(input.value);
      void run(input.value.trim());
    } else if (event.key === 'ArrowUp') typed.at = Math.max(0, typed.at - 1);
    else if (event.key === 'ArrowDown') typed.at = Math.min(typed.lines.length, typed.at + 1);
    else return;
    event.preventDefault();
    input.value = typed.lines[typed.at] ?? '';
  }

  return (
    <>
      {results.length > 0 && (
        <div ref={output} class="results" role="grid" aria-label="Results" tabIndex={0}>
          {results.map((item, at) => (
            <Row key={item.key} store={store} item={item} index={at} isActive={at === results.length - 1} />
          ))}
        </div>
      )}
      <input
        class="prompt"
        aria-label="Evaluate an expression"
        placeholder="› Evaluate an expression"
        autocapitalize="off"
        autocomplete="off"
        spellcheck={false}
        enterkeyhint="go"
        onKeyDown={onKeyDown}
      />
    </>
  );
}
