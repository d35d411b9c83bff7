import { evaluate } from './evaluate';

const valueOf = async (typed) => (await evaluate(typed))[0];

it.each([
  ['const a = 1, cart = []', '[a, cart]', [1, []]],
  ['let first = [1, 2].map((x) => x), cart = "a,b"', '[first, cart]', [[1, 2], 'a,b']],
  ['var { size: cart, rest = 2 } = { size: 3 }', '[cart, rest, typeof size]', [3, 2, 'undefined']],
  ['const[cart] = [4]', 'cart', 4],
  ['if (true) {} let cart = 5', 'cart', 5],
  ['let unset, cart = await Promise.resolve(6)', '[unset, cart]', [undefined, 6]],
])("keeps what %s declares, and leaves the page's names alone", async (typed, next, expected) => {
  globalThis.cart = 'mine';
  await evaluate(typed);
  expect([await valueOf(next), globalThis.cart]).toEqual([expected, 'mine']);
});

it.each([
  ['"x; let y = 1"', 'x; let y = 1'],
  ['`a; const b = ${1}`', 'a; const b = 1'],
  ['[1, 2].map((n) => { 0; const k = n; return () => k }).map((f) => f())', [1, 2]],
  ['var sum = 0; for (let i = 0; i < 3; i++) sum += i; sum', 3],
  ['const letter = "l"; letter', 'l'],
])('runs %s as a console does', async (typed, expected) => expect(await valueOf(typed)).toEqual(expected));
