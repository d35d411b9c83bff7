/** @jsxImportSource preact */
import type { VNode } from 'preact';
import { useRef } from 'preact/hooks';
import { at } from 'trueline';
import { escapeFormat } from '#core/model/specifiers';
import { evaluate, isEvalAllowed } from '../model/evaluate';
import type { Store } from '../model/store';

async function run(store: Store, code: string): Promise<void> {
  function show(level: 'info' | 'error', ...args: unknown[]): void {
    store.extraItems.add((log) => log.child('prompt')[level](...args, at()));
    store.set({ following: true, paused: false });
  }

  const echo = `${escapeFormat(code)} → %o`;
  try {
    show('info', echo, ...(await evaluate(code)));
  } catch (error) {
    if (isEvalAllowed()) show('error', echo, error);
    else show('error', "This page's Content Security Policy forbids evaluating code, so the prompt cannot run.");
  }
}

export function Prompt({ store }: { store: Store }): VNode {
  const typed = useRef({ lines: [] as string[], at: 0 }).current;

  function onKeyDown(event: KeyboardEvent): void {
    const input = event.currentTarget as HTMLInputElement;
    if (event.key === 'Enter' && input.value.trim() && !event.isComposing) {
      typed.at = typed.lines.push(input.value);
      void run(store, input.value.trim());
    } else if (event.key === 'ArrowUp') typed.at = Math.max(0, typed.at - 1);
    else if (event.key === 'ArrowDown') typed.at = Math.min(typed.lines.length, typed.at + 1);
    else return;
    event.preventDefault();
    input.value = typed.lines[typed.at] ?? '';
  }

  return (
    <input
      class="prompt"
      aria-label="Evaluate an expression"
      placeholder="› Evaluate an expression"
      autocapitalize="off"
      autocomplete="off"
      autocorrect="off"
      spellcheck={false}
      enterkeyhint="go"
      onKeyDown={onKeyDown}
    />
  );
}
