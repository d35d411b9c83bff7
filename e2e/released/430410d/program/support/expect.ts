// Assertions that run both in Node and in a page.

/** A value as text that is the same for equal data, whatever the order of its keys. */
function show(value: unknown): string {
  if (typeof value === 'string') return JSON.stringify(value);
  if (typeof value === 'bigint') return `${value}n`;
  if (typeof value !== 'object' || value === null) return String(value);
  if (Array.isArray(value)) return `[${value.map(show).join(', ')}]`;
  const properties = Object.entries(value).map(([key, each]) => `${key}: ${show(each)}`);
  return `{ ${properties.sort().join(', ')} }`;
}

export function ok(condition: unknown, claim: string): asserts condition {
  if (!condition) throw Error(`Expected that ${claim}`);
}

export function same(actual: unknown, expected: unknown): void {
  ok(show(actual) === show(expected), `${show(actual)} is ${show(expected)}`);
}

/** Other keys are allowed, since a later release may add some. */
export function has(actual: unknown, expected: object): void {
  for (const [key, value] of Object.entries(expected)) {
    const found: unknown = Object(actual)[key];
    ok(show(found) === show(value), `${key} is ${show(value)} in ${show(actual)}`);
  }
}

function holds(value: unknown, part: string | RegExp): boolean {
  const text = typeof value === 'string' ? value : show(value);
  return typeof part === 'string' ? text.includes(part) : part.test(text);
}

/** Looks for each part in a text, or anywhere in other data. */
export function contains(value: unknown, ...parts: (string | RegExp)[]): void {
  for (const part of parts) ok(holds(value, part), `${show(value)} contains ${part}`);
}

export function lacks(value: unknown, ...parts: (string | RegExp)[]): void {
  for (const part of parts) ok(!holds(value, part), `${show(value)} lacks ${part}`);
}

export function thrownBy(work: () => unknown): Error {
  try {
    work();
  } catch (error) {
    return error as Error;
  }
  throw Error(`Expected that ${work} throws`);
}

export const pause = (milliseconds = 0): Promise<void> => new Promise((resolve) => setTimeout(resolve, milliseconds));

/** Repeats the assertions until they hold, and fails with their last error if they never do. */
export async function eventually(assertions: () => unknown, timeout = 10_000): Promise<void> {
  const deadline = Date.now() + timeout;
  for (;;) {
    try {
      await assertions();
      return;
    } catch (error) {
      if (Date.now() > deadline) throw error;
    }
    await pause(10);
  }
}
