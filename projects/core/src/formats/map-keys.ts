import type { ValueDescription } from './describe-value';

/** `describeValue` gives a Map's string keys in quotes. This returns the plain key. */
export function keyText(kind: ValueDescription['kind'], key: string): string {
  const quoted = kind === 'map' ? /^'(.*)'$/s.exec(key)?.[1] : undefined;
  return quoted?.replace(/\\(.)/gs, (_, char) => (char === 'n' ? '\n' : char)) ?? key;
}

/** A value's children under plain, unique keys. A key that repeats, as in FormData, gets a list of its values. */
export function uniqueChildren({ kind, children }: ValueDescription): [key: string, value: unknown][] {
  const groups = new Map<string, unknown[]>();
  for (const [key, child] of children) {
    const name = keyText(kind, key);
    groups.set(name, [...(groups.get(name) ?? []), child]);
  }
  return [...groups].map(([name, values]) => [name, values.length > 1 ? values : values[0]]);
}
