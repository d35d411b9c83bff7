// Reads a line that another logger wrote, once dialects.ts has said which keys are that logger's own.
import { isRecord } from '../base/checks';
import { hasOwn } from '../base/objects';
import type { Entry } from '../model/entry';
import { ENTRY_LEVELS } from '../model/level';
import type { ForeignLine } from './dialects';
import { levelFrom, type ReadLevel } from './foreign-level';
import { isPlausibleTime, timeFrom } from './foreign-time';
import type { JsonObject, Member } from './parse-line';

/** Converts another logger's serialised error to the form of our own copies. Other values are returned unchanged. */
function toErrorCopy(value: unknown): unknown {
  if (!isRecord(value)) return value;
  // `stack_trace` is the Elastic Common Schema's name.
  const { stack_trace: trace, stack = trace, ...rest } = value;
  if (typeof value['message'] !== 'string' || typeof stack !== 'string') return value;
  return {
    $type: 'Error',
    ...(stack === trace ? rest : value),
    stack,
    name: value['name'] ?? value['type'] ?? 'Error',
  };
}

/** If a key stands twice, its last value keeps the name, as in JSON. An earlier value is kept as `id (2)`. */
export function toFields(members: readonly Member[]): JsonObject {
  const fields = new Map<string, unknown>();
  const counts = new Map<string, number>();
  for (const [key, value] of members) {
    if (fields.has(key) && fields.get(key) !== value) {
      const count = (counts.get(key) ?? 1) + 1;
      counts.set(key, count);
      fields.set(`${key} (${count})`, fields.get(key));
    }
    fields.set(key, toErrorCopy(value));
  }
  return Object.fromEntries(fields);
}

const keysIn = (data: JsonObject, keys: readonly string[] = []): string[] => keys.filter((key) => hasOwn(data, key));

function whyNoTime({ data, timeKeys, levelKeys, messageKeys }: ForeignLine): string {
  const [key] = keysIn(data, timeKeys);
  if (key) return `its "${key}" is not a date; write ISO 8601 or Unix time`;
  if (!keysIn(data, levelKeys).length) return 'it is not a log entry: it has no time and no level';
  const isLikeWinston = keysIn(data, messageKeys).some((each) => /^@?message$/.test(each));
  const hint = isLikeWinston ? ', in winston with format.timestamp()' : '';
  return `it has no "time" or "timestamp"; have the logger write one${hint}`;
}

/** `key` is absent if the time is not from the line itself. */
function readTime(line: ForeignLine, defaultTime?: number): { time: number; key?: string } {
  const { data } = line;
  const keys = keysIn(data, line.timeKeys);
  // A small number under `time` may be a duration, with the real time under `timestamp`.
  const plausibleKey = keys.find((each) => isPlausibleTime(data[each]));
  if (!plausibleKey && defaultTime !== undefined) return { time: defaultTime };
  const key = plausibleKey ?? keys.find((each) => !Number.isNaN(timeFrom(data[each])));
  if (!key) throw TypeError(whyNoTime(line));
  return { time: timeFrom(data[key]), key };
}

function readLevel({ data, levelKeys, countsInTens, isGuessed }: ForeignLine): ReadLevel & { key: string } {
  const keys = keysIn(data, levelKeys);
  const levels = keys.flatMap((key) => {
    const read = levelFrom(data[key], countsInTens);
    return read ? { key, ...read } : [];
  });
  // An unknown name is a custom level only if the key is surely a logger's.
  const found = levels.find(({ level }) => level) ?? (isGuessed ? undefined : levels[0]);
  if (found) return found;
  const [key] = keys;
  throw TypeError(key ? `its "${key}" is not one of ${ENTRY_LEVELS.join(', ')}` : 'it has no "level" or "severity"');
}

/** LogTape's category may be a list. */
const isContext = (value: unknown): boolean =>
  typeof value === 'string' || (Array.isArray(value) && value.every((part) => typeof part === 'string'));

/**
 * `defaultTime` is for a line that has no time of its own. Throws a `TypeError` whose message completes "This line
 * cannot be read because…".
 */
export function readForeignLine(line: ForeignLine, defaultTime?: number): Entry {
  const { data, repeats = [], args } = line;
  const { time, key: timeKey } = readTime(line, defaultTime);
  const { level = 'info', isCustom, key: levelKey } = readLevel(line);
  const [messageKey] = keysIn(data, line.messageKeys);
  const contextKey = keysIn(data, line.contextKeys).find((key) => isContext(data[key]));
  const stackKey = keysIn(data, line.stackKeys ?? ['stack']).find((key) => typeof data[key] === 'string');
  const fieldsKey = keysIn(data, line.fieldsKeys).find((key) => isRecord(data[key]));

  const usedKeys = [timeKey, messageKey, stackKey, fieldsKey];
  // A custom level stays a field, because our level only comes near it.
  if (!isCustom) usedKeys.push(levelKey);
  // A `name` stays a field too, because it may be the app's and not the logger's.
  if (contextKey !== 'name') usedKeys.push(contextKey);
  const others = Object.entries(data).filter(([key]) => !usedKeys.includes(key));
  const nested = fieldsKey ? Object.entries(data[fieldsKey] as JsonObject) : [];
  const members = [...others, ...repeats, ...nested];
  if (!args && !messageKey && !members.length) throw TypeError('it has neither "args" nor "message"');

  const stack = stackKey && (data[stackKey] as string);
  return {
    id: 0,
    time,
    level,
    method: level,
    context: contextKey ? [data[contextKey]].flat().join(':') : '',
    args: (args ?? (messageKey ? [data[messageKey]] : [])).map(toErrorCopy),
    fields: toFields(members),
    ...(stack && { stack }),
  };
}
