import fc from 'fast-check';
import { toJsonLine } from 'trueline';
import { check } from '#core/spec-support';
import { bytesOf, splitBudget, trimLines } from './budget';

const ENTRY = { id: 1, time: 0, method: 'log', fields: {} };

const line = (level, size) => `{"time":"2026-01-01T00:00:00.000Z","level":"${level}","message":"${'x'.repeat(size)}"}`;

it('never gives out more than the budget, and gives all who fit what they ask', () => {
  check(
    fc.property(fc.array(fc.nat(50_000), { maxLength: 12 }), fc.nat(200_000), (sizes, budget) => {
      const sum = (all) => all.reduce((a, b) => a + b, 0);
      const shares = splitBudget(sizes, budget);
      expect(shares.every((share, at) => share >= 0 && share <= sizes[at])).toBe(true);
      expect(sum(shares)).toBe(Math.min(budget, sum(sizes)));
    }),
  );
});

it('keeps the last error and the order, within its room, whatever came after', () => {
  const lines = fc.array(fc.tuple(fc.constantFrom('info', 'info', 'error'), fc.nat(600)), { maxLength: 80 });
  check(
    fc.property(lines, fc.integer({ min: 1500, max: 20_000 }), (parts, room) => {
      const all = parts.map(([level, size], at) => line(level, size) + at);
      const kept = trimLines(all, room);
      expect(bytesOf(kept)).toBeLessThanOrEqual(room);
      expect(kept).toEqual(all.filter((each) => kept.includes(each)));
      const lastError = (list) => list.filter((each) => each.includes('error')).at(-1);
      expect(lastError(kept)).toBe(lastError(all));
    }),
  );
});

it('keeps the last steps and a lone error among many repeats of another', () => {
  const entry = (level, context, message) => toJsonLine({ ...ENTRY, level, context, args: [message] });
  const wanted = [entry('info', 'steps', 'Clicked button "Pay"'), entry('error', 'Cart', 'No total')];
  const noise = Array.from({ length: 500 }, (_, at) => entry(at % 2 ? 'error' : 'info', 'Poll', `Try ${at} failed`));
  expect(trimLines([...wanted, ...noise], 10_000).slice(0, 2)).toEqual(wanted);
});
