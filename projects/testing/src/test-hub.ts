import {
  createHub,
  formatMessage,
  formatValue,
  toTextLine,
  type Entry,
  type Hub,
  type HubOptions,
  type Level,
} from 'trueline';
import { finds } from '#core/base/objects';
import { ENTRY_LEVELS, Rank } from '#core/model/level';
import { hasProperties } from '#core/model/same-value';

/** What `assertLogged` looks for in an entry. A property that you leave out is not checked. */
export interface Expectation {
  /** The entry's exact level. */
  level?: Level;
  /** The entry's whole context, such as `Cart:http`. */
  context?: string;
  /** Text that the message contains, or a pattern that it matches. */
  message?: string | RegExp;
  /** Fields that the entry must have, with these values. It may have others too. */
  fields?: Readonly<Record<string, unknown>>;
}

/** A silent hub that remembers all that was logged. */
export interface TestHub extends Hub {
  /** Returns the entries since the last `reset`, oldest first. With `level`, it returns only those of that level. */
  logged(level?: Level): Entry[];
  /** Forgets what was logged. */
  reset(): void;
  /**
   * Throws if anything was logged, and shows those entries. With `level`, only entries at that level or above count.
   */
  assertEmpty(level?: Level): void;
  /**
   * Returns the first entry that matches. If none does, it throws and shows what was logged. A string or a pattern is
   * short for `{ message }`.
   */
  assertLogged(expected: Expectation | string | RegExp): Entry;
}

const MAX_SHOWN = 50;

function show(entries: readonly Entry[]): string {
  const lines = entries.slice(-MAX_SHOWN).map((entry) => `\n  ${toTextLine(entry, { timestamp: false })}`);
  return (entries.length > MAX_SHOWN ? `\n  … ${entries.length - MAX_SHOWN} earlier` : '') + lines.join('');
}

function matches(entry: Entry, { level, context, message = '', fields = {} }: Expectation): boolean {
  return (
    (level ?? entry.level) === entry.level &&
    (context ?? entry.context) === entry.context &&
    finds(message, formatMessage(entry)) &&
    hasProperties(entry.fields, fields)
  );
}

/** Without this check, a typo could make an assertion that cannot fail. */
function checkName(what: string, name: string, known: readonly string[]): void {
  if (!known.includes(name)) throw TypeError(`trueline: bad ${what} "${name}". Use one of ${known.join(', ')}.`);
}

/**
 * Creates a hub for tests. It prints nothing, logs every level, and ignores `LOG` and saved levels. A failed assertion
 * throws an ordinary error, so it works with any test runner.
 *
 * @example
 * ```ts
 * import { createTestHub } from 'trueline/testing';
 *
 * const hub = createTestHub();
 * hub.logger('Cart').warn('only %d left', 2);
 * hub.assertLogged({ level: 'warn', message: '2 left' });
 * hub.assertEmpty('error');
 * ```
 */
export function createTestHub(options: HubOptions = {}): TestHub {
  const hub = createHub({ level: 'trace', console: false, overrides: { env: false, storage: false } });
  hub.configure(options);
  // The entries come from a sink, because the history is bounded and a test must see everything.
  let entries: Entry[] = [];
  hub.addSink((entry) => void entries.push(entry));

  return Object.assign(hub, {
    logged(level?: Level): Entry[] {
      if (level) checkName('level', level, ENTRY_LEVELS);
      return entries.filter((entry) => !level || entry.level === level);
    },
    reset(): void {
      entries = [];
      hub.history.clear();
    },
    assertEmpty(level: Level = 'trace'): void {
      checkName('level', level, ENTRY_LEVELS);
      const found = entries.filter((entry) => Rank[entry.level] >= Rank[level]);
      if (found.length) throw Error(`Expected nothing at ${level} or above, but this was logged:${show(found)}`);
    },
    assertLogged(expected: Expectation | string | RegExp): Entry {
      const wanted = typeof expected === 'string' || 'exec' in expected ? { message: expected } : expected;
      for (const key of Object.keys(wanted)) checkName('expectation', key, ['level', 'context', 'message', 'fields']);
      const entry = entries.find((each) => matches(each, wanted));
      if (entry) return entry;
      const described = formatValue({ ...wanted, ...(wanted.message && { message: String(wanted.message) }) });
      throw Error(
        `Expected an entry with ${described}, but ${entries.length ? `this was logged:${show(entries)}` : 'nothing was logged.'}`,
      );
    },
  });
}
