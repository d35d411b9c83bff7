import type { Guard } from '../base/guard';
import { isObject, toText } from '../base/objects';
import { page } from '../base/page-state';
import { clockTime } from '../formats/clock-time';
import type { Entry } from '../model/entry';
import { consoleMethodOf, METHODS, takesMessage, type ConsoleMethod } from '../model/methods';
import { converts, escapeFormat, parseFormat } from '../model/specifiers';
import { isWrapped } from '../relay/wrappers';
import { bindConsole } from './bind-console';
import type { ConsoleOptions, Output, Render, Scrub } from './output';
import { withColoredPrefix, withPlainPrefix } from './prefix';
import { asReadable } from './readable';

// A browser's console has an inspector, so it gets the live values.

/** Includes a trailing `%`, which would form a specifier with the letter after it. */
const MAY_BE_SPECIFIER = /%([%sdifoOc_]|$)/;

/** Prepares the arguments of a format string, so that every browser prints the same text as the history shows. */
function withFormatPrepared(args: readonly unknown[]): readonly unknown[] {
  const format = parseFormat(args);
  if (!format) return args;
  const prepared = [...args];
  let text = '';

  for (const specifier of format.specifiers) {
    const { before, letter, index } = specifier;
    text += before;
    if (index) {
      // The console would convert an object itself, and throw into the app if that fails.
      if (converts(specifier) && isObject(args[index])) prepared[index] = toText(args[index]);
      const value = prepared[index];
      // Chrome also expands specifiers inside the text of a `%s`. So such text is escaped, and moved into the format.
      if (letter === 's' && typeof value === 'string' && MAY_BE_SPECIFIER.test(value)) {
        text += escapeFormat(value);
        prepared[index] = '';
      }
    }
    text += `%${letter}`;
  }
  prepared[0] = text + format.rest;
  return prepared;
}

const isFunction = (arg: unknown): boolean => typeof arg === 'function';

/** Chrome calls `toString` on each argument. That would read a signal, and make the caller depend on it. */
function withSerializedFunctions(args: readonly unknown[], entry: Entry): readonly unknown[] {
  if (!args.some(isFunction)) return args;
  return args.map((arg, at) => {
    const copy = entry.args[at];
    const isSerialized = isFunction(arg) && isObject(copy) && !('$value' in copy);
    return isSerialized ? copy : arg;
  });
}

/** Whether the console call reaches the real console directly, with no wrapper's frame on the stack. */
const canKeepLine = (method: ConsoleMethod): boolean =>
  !isWrapped(console[method]) || !!page.first?.cameFirst.get(method);

function createRender({ colors, timestamp, format }: ConsoleOptions, guard: Guard, scrub: Scrub): Render {
  function layOut(live: readonly unknown[], entry: Entry, isForWrapper: boolean): readonly unknown[] {
    const custom = typeof format === 'function' ? guard(format, () => format(entry)) : undefined;
    if (typeof custom === 'string') return [custom];
    if (Array.isArray(custom)) return custom;

    const { context } = entry;
    const time = timestamp ? `${clockTime(entry.time)} ` : '';
    const plainPrefix = context ? `${time}[${context}]` : time.trim();
    if (isForWrapper && !colors) return asReadable(plainPrefix, withSerializedFunctions(live, entry));
    const args = withSerializedFunctions(withFormatPrepared(live), entry);
    return context && colors !== false ? withColoredPrefix(time, context, args) : withPlainPrefix(plainPrefix, args);
  }

  return ({ method, args, entry }) => {
    const { role } = METHODS[method];
    const name = consoleMethodOf(method);
    const withCondition = (shown: readonly unknown[]): readonly unknown[] =>
      role === 'assertion' ? [false, ...shown] : shown;
    const shown = withCondition(takesMessage(method) && entry ? layOut(args, entry, !canKeepLine(name)) : args);
    const { first } = page;
    const isMeasure = role === 'counter' || role === 'timer';
    const hasText = entry || isMeasure;
    if (!first?.cameFirst.has(name) || !hasText || !isWrapped(console[name])) return bindConsole(name, shown, guard);

    const label = isMeasure ? guard(scrub, () => scrub(args[0] as string)) : undefined;
    const print = first.divert({ entry, label, liveArgs: shown }, (texts) =>
      bindConsole(name, withCondition(texts), guard)(),
    );
    return canKeepLine(name) ? print : () => void guard(first, print);
  };
}

export const output: Output = {
  printsEntries: false,
  // The console shows the line itself, so only warnings and errors pay for a stack.
  defaultSites: () => 'warn',
  canKeepLine,
  now: () => Date.now(),
  createRender,
};
