import fc from 'fast-check';
import { byteLength } from './protocol';

it('measures any text as UTF-8 does', () => {
  const agreesWithNode = (text) => byteLength(text) === Buffer.byteLength(text);
  fc.assert(fc.property(fc.string({ unit: 'binary' }), agreesWithNode), { seed: 1 });
  expect(['a', 'é', '€', '🍮'].map(byteLength)).toEqual([1, 2, 3, 4]);
});
