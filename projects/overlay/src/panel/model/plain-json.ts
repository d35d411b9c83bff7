import { describeValue, type ValueDescription } from 'trueline';

/** A Map's key comes as a value's text, with its quotes. */
export function keyText(kind: ValueDescription['kind'], key: string): string {
  const quoted = kind === 'map' ? /^'(.*)'$/s.exec(key)?.[1] : undefined;
  return quoted?.replace(/\\(.)/gs, (_, char) => (char === 'n' ? '\n' : char)) ?? key;
}

function toObject(kind: ValueDescription['kind'], children: ValueDescription['children']): object {
  // A form may give one name several times.
  const groups = new Map<string, unknown[]>();
  for (const [key, child] of children) {
    const name = keyText(kind, key);
    groups.set(name, [...(groups.get(name) ?? []), toPlain(child)]);
  }
  return Object.fromEntries([...groups].map(([name, values]) => [name, values.length > 1 ? values : values[0]]));
}

/** A recorded value as data that JSON can hold, with none of our own `$type` forms. What JSON lacks becomes text. */
export function toPlain(value: unknown): unknown {
  const { kind, label, children } = describeValue(value);
  if (typeof value === 'number') return Number.isFinite(value) ? value : label;
  if (typeof value === 'bigint') return `${value}`;
  if (typeof value !== 'object' || !value) return value;
  if (kind === 'text') return label;
  if (kind === 'list' && children.every(([key], at) => key === `${at}`))
    return children.map(([, item]) => toPlain(item));
  const { name, message, stack } = value as Partial<Error>;
  return { ...(kind === 'error' && { name, message, stack }), ...toObject(kind, children) };
}

export const toPlainJson = (value: unknown): string => JSON.stringify(toPlain(value) ?? null, undefined, 2);
