import { toText } from './objects';

/** Throws a configuration error, which says what is wrong and what to use instead. */
export function refuse(what: string, value: unknown, fix: string): never {
  throw TypeError(`trueline: bad ${what} "${toText(value)}". Use ${fix}.`);
}
