import { memoize } from '../base/memoize';
import { contextColor } from '../formats/context-color';
import { escapeFormat } from '../model/specifiers';

// The prefix joins the caller's format string, because only the first argument may hold specifiers.

const coloredContextOf = /* @__PURE__ */ memoize((context) => ({
  format: `%c[${escapeFormat(context)}]%c`,
  css: `color:${contextColor(context)};font-weight:bold`,
}));

/** Prefixes a message with its context, in colour. `lead` goes before the context, and must contain no `%`. */
export function withColoredPrefix(lead: string, context: string, args: readonly unknown[]): unknown[] {
  const { format, css } = coloredContextOf(context);
  const [first] = args;
  const hasText = typeof first === 'string';
  const values = hasText ? args.slice(1) : args;
  let text = hasText ? first : '';
  // A string with no further arguments is not a format. It would become one here, so it is escaped.
  if (!values.length) text = escapeFormat(text);
  return [lead + (text ? `${format} ${text}` : format), css, '', ...values];
}

/** Prefixes a message with plain text. */
export function withPlainPrefix(prefix: string, args: readonly unknown[]): readonly unknown[] {
  if (!prefix) return args;
  const [first] = args;
  const hasText = typeof first === 'string';
  const values = hasText ? args.slice(1) : args;
  // A console reads specifiers only when more arguments follow.
  const start = values.length ? escapeFormat(prefix) : prefix;
  return [hasText ? `${start} ${first}` : start, ...values];
}
