import { memoize } from '../base/memoize';
import { contextColor } from '../formats/context-color';
import { escapeFormat } from '../model/specifiers';

// The prefix joins the caller's format string, because only the first argument may hold specifiers.

const coloredContextOf = /* @__PURE__ */ memoize((context) => ({
  format: `%c[${escapeFormat(context)}]%c`,
  css: `color:${contextColor(context)};font-weight:bold`,
}));

/** Joins `prefix`, which is a format and its styles, to a message. */
export function withFormat([prefix, ...styles]: readonly string[], args: readonly unknown[]): unknown[] {
  const [first, ...others] = args;
  if (typeof first !== 'string') return [prefix, ...styles, ...args];
  // A string with no further arguments is not a format. With the styles it would become one, so it is escaped.
  const text = styles.length && !others.length ? escapeFormat(first) : first;
  return [`${prefix} ${text}`, ...styles, ...others];
}

/** Prefixes a message with its context, in colour. `lead` goes before the context, and must contain no `%`. */
export function withColoredPrefix(lead: string, context: string, args: readonly unknown[]): unknown[] {
  const { format, css } = coloredContextOf(context);
  return withFormat([lead + format, css, ''], args);
}

/** Prefixes a message with plain text. */
export function withPlainPrefix(prefix: string, args: readonly unknown[]): readonly unknown[] {
  // A console reads specifiers only when more arguments follow.
  const isFormat = args.length > (typeof args[0] === 'string' ? 1 : 0);
  return prefix ? withFormat([isFormat ? escapeFormat(prefix) : prefix], args) : args;
}
