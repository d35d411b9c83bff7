import { compileQuery, QueryError, type Query } from 'trueline';

/** A mistake on the command line. */
export class UsageError extends Error {}

export interface Arguments {
  /** The arguments that are not options. */
  readonly words: readonly string[];
  /** Each option that was given, with its values. */
  readonly options: ReadonlyMap<string, readonly string[]>;
}

/** Only `--name` and `-h` are options. `util.parseArgs` would mistake a query such as `-level:debug` for one. */
export function parseArguments(
  args: readonly string[],
  flags: readonly string[],
  valueOptions: readonly string[],
): Arguments {
  const words: string[] = [];
  const options = new Map<string, string[]>();
  const rest = [...args];
  while (rest.length) {
    const arg = rest.shift() as string;
    const [, name, inline] = /^--([^=]+)(?:=(.*))?$/s.exec(arg === '-h' ? '--help' : arg) ?? [];
    if (arg === '--') words.push(...rest.splice(0));
    else if (name === undefined) words.push(arg);
    else if (name === 'help' || flags.includes(name)) {
      if (inline !== undefined) throw new UsageError(`--${name} takes no value.`);
      options.set(name, []);
    } else {
      if (!valueOptions.includes(name)) throw new UsageError(`--${name} is not an option.`);
      const value = inline ?? rest.shift();
      if (!value || value.startsWith('--')) throw new UsageError(`--${name} needs a value.`);
      options.set(name, [...(options.get(name) ?? []), value]);
    }
  }
  return { words, options };
}

export function numberOption({ options }: Arguments, name: string, max: number): number | undefined {
  const text = options.get(name)?.at(-1);
  if (text === undefined) return undefined;
  if (/^\d+$/.test(text) && +text <= max) return +text;
  throw new UsageError(`--${name} is "${text}", but must be a whole number from 0 to ${max}.`);
}

export function queryFrom(text: string): Query {
  try {
    return compileQuery(text);
  } catch (error) {
    throw error instanceof QueryError ? new UsageError(`the query is malformed. ${error.message}`) : error;
  }
}
