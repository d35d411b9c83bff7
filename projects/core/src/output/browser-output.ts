import type { Guard } from '../base/guard';
import { isObject, toText } from '../base/objects';
import { clockTime } from '../formats/clock-time';
import type { Entry } from '../model/entry';
import { consoleMethodOf, METHODS } from '../model/methods';
import { parseFormat } from '../model/specifiers';
import { bindConsole } from './bind-console';
import type { ConsoleOptions, Output, Render } from './output';
import { withColoredPrefix, withPlainPrefix } from './prefix';

// A browser's console has an inspector, so it gets the live values.

/** The specifiers that turn their argument into text or a number. */
const CONVERTING = 'sdifc';

/** The console would convert these objects itself, and throw into the app if that fails. */
function withObjectsConverted(args: readonly unknown[]): readonly unknown[] {
  const format = parseFormat(args);
  if (!format) return args;
  const converted = [...args];
  for (const { letter, index } of format.specifiers) {
    if (index && CONVERTING.includes(letter) && isObject(args[index])) converted[index] = toText(args[index]);
  }
  return converted;
}

const isFunction = (arg: unknown): boolean => typeof arg === 'function';

/** Chrome calls each argument's `toString`. A signal's reads it, and would make the caller depend on it. */
function withSerializedFunctions(args: readonly unknown[], entry: Entry): readonly unknown[] {
  if (!args.some(isFunction)) return args;
  return args.map((arg, at) => {
    const copy = entry.args[at];
    const isSerialized = isFunction(arg) && isObject(copy) && !('$value' in copy);
    return isSerialized ? copy : arg;
  });
}

function createRender({ colors = true, timestamp, format }: ConsoleOptions, guard: Guard): Render {
  function layOut(live: readonly unknown[], entry: Entry): readonly unknown[] {
    const args = withSerializedFunctions(withObjectsConverted(live), entry);
    const custom = typeof format === 'function' ? guard(format, () => format(entry)) : undefined;
    if (typeof custom === 'string') return [custom];
    if (Array.isArray(custom)) return custom;

    const { context } = entry;
    const time = timestamp ? `${clockTime(entry.time)} ` : '';
    if (!context) return withPlainPrefix(time.trim(), args);
    return colors ? withColoredPrefix(time, context, args) : withPlainPrefix(`${time}[${context}]`, args);
  }

  return ({ method, args, entry }) => {
    const { role, takesPrefix } = METHODS[method];
    const shown = takesPrefix && entry ? layOut(args, entry) : args;
    return bindConsole(consoleMethodOf(method), role === 'assertion' ? [false, ...shown] : shown, guard);
  };
}

export const output: Output = {
  printsEntries: false,
  // The console shows the line itself, so only what is serious pays for a stack.
  defaultSites: () => 'warn',
  createRender,
};
