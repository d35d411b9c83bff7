import type { Guard } from '../base/guard';
import { isObject } from '../base/objects';
import { page } from '../base/page-state';
import { warnOfLeanBuild } from '../base/warn-once';
import { clockTime } from '../formats/clock-time';
import type { Print } from '../model/call';
import type { Entry } from '../model/entry';
import type { MethodName } from '../model/logger';
import { consoleMethodOf, METHODS, takesMessage, type ConsoleMethod } from '../model/methods';
import { convertedFor, escapeFormat, parseFormat } from '../model/specifiers';
import { isWrapped } from '../relay/wrappers';
import { bindConsole } from './bind-console';
import type { ConsoleMessage, ConsoleOptions, Output, Render, Scrub } from './output';
import { withColoredPrefix, withPlainPrefix } from './prefix';
import { asReadable } from './readable';

// A browser's console has an inspector, so it gets the live values.

type Arguments = readonly unknown[];

/** Prepares the arguments of a format string, so that every browser prints the same text as the history shows. */
function withFormatPrepared(args: Arguments): Arguments {
  const format = parseFormat(args);
  if (!format) return args;
  const prepared = [...args];
  let text = '';

  for (const { before, letter, index } of format.specifiers) {
    // The text may hold what only looks like a specifier.
    text += escapeFormat(before);
    if (!index) {
      text += '%%';
      continue;
    }
    // The console would convert an object itself, and throw into the app if that fails.
    const value = convertedFor(letter, args[index]);
    // Chrome also expands specifiers inside the text of a `%s`. So such text is escaped, and moved into the format.
    const isMoved = letter === 's' && typeof value === 'string' && value.includes('%');
    if (isMoved) text += escapeFormat(value);
    prepared[index] = isMoved ? '' : value;
    text += letter === 's' && isObject(value) ? '%o' : `%${letter}`;
  }
  prepared[0] = text + escapeFormat(format.rest);
  return prepared;
}

const isFunction = (arg: unknown): boolean => typeof arg === 'function';

/** Chrome calls `toString` on each argument. That would read a signal, and make the caller depend on it. */
function withSerializedFunctions(args: Arguments, entry: Entry): Arguments {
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

const withCondition = (method: MethodName, shown: Arguments): Arguments =>
  METHODS[method].role === 'assertion' ? [false, ...shown] : shown;

/** Prints through `trueline/first`, so that the console's wrappers get redacted text. Returns nothing if it does not apply. */
function divertPrint(message: ConsoleMessage, shown: Arguments, guard: Guard, scrub: Scrub): Print | undefined {
  const { method, args, entry } = message;
  const { role } = METHODS[method];
  const name = consoleMethodOf(method);
  const { first } = page;
  const isMeasure = role === 'counter' || role === 'timer';
  const hasText = entry || isMeasure;
  if (!first?.cameFirst.has(name) || !hasText || !isWrapped(console[name])) return undefined;

  const label = isMeasure ? guard(scrub, () => scrub(args[0] as string)) : undefined;
  const print = first.divert({ entry, label, liveArgs: shown }, (texts) =>
    bindConsole(name, withCondition(method, texts), guard)(),
  );
  return canKeepLine(name) ? print : () => void guard(first, print);
}

function createRender({ colors, timestamp, format }: ConsoleOptions, guard: Guard, scrub?: Scrub): Render {
  if (!scrub && typeof format === 'function') warnOfLeanBuild('console.format');

  function layOut(live: Arguments, entry: Entry, isForWrapper: boolean): Arguments {
    const isPlain = isForWrapper && !colors;
    let args = isPlain ? live : withFormatPrepared(live);
    if (typeof TRUELINE_HISTORY === 'undefined' || TRUELINE_HISTORY) {
      const custom = typeof format === 'function' ? guard(format, () => format(entry)) : undefined;
      if (typeof custom === 'string') return [custom];
      if (Array.isArray(custom)) return custom;
      args = withSerializedFunctions(args, entry);
    }

    const { context } = entry;
    const time = timestamp ? `${clockTime(entry.time)} ` : '';
    const plainPrefix = context ? `${time}[${context}]` : time.trim();
    if (isPlain) return asReadable(plainPrefix, args);
    return context && colors !== false ? withColoredPrefix(time, context, args) : withPlainPrefix(plainPrefix, args);
  }

  return (message) => {
    const { method, args, entry } = message;
    const name = consoleMethodOf(method);
    const laidOut = takesMessage(method) && entry ? layOut(args, entry, !canKeepLine(name)) : args;
    const shown = withCondition(method, laidOut);
    if (typeof TRUELINE_HISTORY === 'undefined' || TRUELINE_HISTORY) {
      const diverted = divertPrint(message, shown, guard, scrub as Scrub);
      if (diverted) return diverted;
    }
    return bindConsole(name, shown, guard);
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
