import { toText } from './objects';

/** Throws the one form that every configuration error takes: what is wrong, and what to use. */
export function refuse(what: string, value: unknown, fix: string): never {
  throw TypeError(`trueline: bad ${what} "${toText(value)}". Use ${fix}.`);
}
