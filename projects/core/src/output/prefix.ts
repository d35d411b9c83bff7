import { memoize } from '../base/memoize';
import { contextColor } from '../formats/context-color';
import { escapeFormat } from '../model/specifiers';

// The prefix joins the caller's format string, because only the first argument may hold specifiers.

const coloredContextOf = /* @__PURE__ */ memoize((context) => ({
  format: `%c[${escapeFormat(context)}]%c`,
  css: `color:${contextColor(context)};font-weight:bold`,
}));

/** Joins `prefix` to a message's first argument if that is text, and otherwise puts it before that argument. */
export function withPrefix(prefix: string, args: readonly unknown[]): unknown[] {
  if (typeof args[0] !== 'string') return [prefix, ...args];
  const prefixed = [...args];
  prefixed[0] = `${prefix} ${args[0]}`;
  return prefixed;
}

/** Prefixes a message with its context, in colour. `lead` goes before the context, and must contain no `%`. */
export function withColoredPrefix(lead: string, context: string, args: readonly unknown[]): unknown[] {
  const { format, css } = coloredContextOf(context);
  // A string with no further arguments is not a format. With the styles it would become one, so it is escaped.
  const escaped = args.length < 2 && typeof args[0] === 'string' ? [escapeFormat(args[0])] : args;
  const prefixed = withPrefix(lead + format, escaped);
  prefixed.splice(1, 0, css, '');
  return prefixed;
}

/** Prefixes a message with plain text. */
export function withPlainPrefix(prefix: string, args: readonly unknown[]): readonly unknown[] {
  // A console reads specifiers only when more arguments follow.
  const isFormat = args.length > (typeof args[0] === 'string' ? 1 : 0);
  return prefix ? withPrefix(isFormat ? escapeFormat(prefix) : prefix, args) : args;
}
