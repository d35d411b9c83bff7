import type { Guard } from '../base/guard';
import { nodeProcess } from '../base/node-process';
import { noop } from '../base/noop';
import { warnOnce } from '../base/warn-once';
import { describeValue, formatValue } from '../formats/describe-value';
import { escapeControls } from '../formats/escape-controls';
import { toJsonLine } from '../formats/json-line';
import { toTextLine } from '../formats/text-line';
import type { Print } from '../model/call';
import type { Entry } from '../model/entry';
import type { Level, Threshold } from '../model/level';
import type { ConsoleMethod } from '../model/methods';
import { joinPrints } from '../relay/relay';
import { bindConsole } from './bind-console';
import { locateInNode } from './node-maps';
import type { ConsoleOptions, Output, Render } from './output';
import { serverNow } from './server-clock';

// A terminal cannot inspect objects, and it obeys control characters. So servers print the entry, not the live values.

const env = (): Record<string, string | undefined> => nodeProcess()?.env ?? {};

/** Returns `undefined` in an edge runtime, whose imitation of `process` throws on most uses. */
const realProcess = (): ReturnType<typeof nodeProcess> => (nodeProcess()?.versions?.node ? nodeProcess() : undefined);

function formatOf({ format }: ConsoleOptions): NonNullable<ConsoleOptions['format']> {
  if (format) return format === toJsonLine ? 'json' : format;
  const name = env()['LOG_FORMAT']?.trim().toLowerCase() || 'text';
  if (name === 'json' || name === 'text') return name;
  warnOnce(`bad LOG_FORMAT "${escapeControls(name)}". Use text or json. Ignoring it.`);
  return 'text';
}

/** Nothing else shows the caller's line in a terminal, so the readable output records every site. */
function defaultSites(options: ConsoleOptions | false): Threshold {
  const printsText = options && formatOf(options) === 'text';
  return printsText ? 'trace' : 'warn';
}

/** The console method for each level. `console.trace` is avoided, because it would add Node's own stack. */
const METHOD_OF_LEVEL: Record<Level, ConsoleMethod> = {
  trace: 'debug',
  debug: 'debug',
  info: 'info',
  warn: 'warn',
  error: 'error',
  fatal: 'error',
};

const methodFor = ({ level, method }: Entry): ConsoleMethod => (method === 'log' ? method : METHOD_OF_LEVEL[level]);

function supportsColor(method: ConsoleMethod): boolean {
  const { NO_COLOR, FORCE_COLOR, TERM } = env();
  if (NO_COLOR) return false;
  if (FORCE_COLOR !== undefined) return !/^(0|false)$/.test(FORCE_COLOR);
  return TERM !== 'dumb' && !!realProcess()?.[method === 'warn' || method === 'error' ? 'stderr' : 'stdout']?.isTTY;
}

function withShortPath(entry: Entry): Entry {
  if (!entry.site) return entry;
  const { file } = entry.site;
  const root = `${realProcess()?.cwd?.().replaceAll('\\', '/')}/`;
  return {
    ...entry,
    site: { ...entry.site, file: file.replaceAll('\\', '/').startsWith(root) ? file.slice(root.length) : file },
  };
}

/** Copies a value with the control characters escaped in its strings and keys, so that it is safe to print. */
function escaped<T>(value: T): T {
  if (typeof value === 'string') return escapeControls(value) as T;
  if (typeof value !== 'object' || !value) return value;
  if (Array.isArray(value)) return value.map(escaped) as T;
  return Object.fromEntries(Object.entries(value).map(([key, each]) => [escapeControls(key), escaped(each)])) as T;
}

function tableOf({ args: [data, columns] }: Entry): unknown[] | undefined {
  const cell = (value: unknown): unknown => (typeof value === 'object' && value ? formatValue(value) : value);
  const cells = (row: unknown, each: (value: unknown) => unknown): unknown => {
    const { children } = describeValue(row);
    return children.length ? Object.fromEntries(children.map(([key, value]) => [key, each(value)])) : cell(row);
  };
  if (!describeValue(data).children.length) return undefined;
  return escaped([
    cells(data, (row) => cells(row, cell)),
    Array.isArray(columns) ? columns.map(formatColumn) : undefined,
  ]);
}

const formatColumn = (name: unknown): string => describeValue(name).label;

function createRender(options: ConsoleOptions, guard: Guard): Render {
  function renderText(entry: Entry): Print {
    const method = methodFor(entry);
    const table = entry.method === 'table' && tableOf(entry);
    const shown = withShortPath(table ? { ...entry, args: ['table'] } : entry);
    const line = toTextLine(shown, { colors: options.colors ?? supportsColor(method), timestamp: options.timestamp });
    return joinPrints([
      ...(entry.method === 'clear' ? [bindConsole('clear', [], guard)] : []),
      bindConsole(method, [line], guard),
      ...(table ? [bindConsole('table', table, guard)] : []),
    ]);
  }

  return ({ entry }) => {
    if (!entry) return noop;
    const format = formatOf(options);
    // All JSON lines go to one stream, so that a collector sees them in order.
    if (format === 'json') return bindConsole('log', [toJsonLine(entry)], guard);
    const custom = format !== 'text' && guard(format, () => format(escaped(entry)));
    if (typeof custom !== 'string' && !Array.isArray(custom)) return renderText(entry);
    return bindConsole(methodFor(entry), [custom].flat(), guard);
  };
}

export const output: Output = {
  printsEntries: true,
  defaultSites,
  canKeepLine: () => false,
  now: serverNow,
  locate: locateInNode,
  createRender,
};
