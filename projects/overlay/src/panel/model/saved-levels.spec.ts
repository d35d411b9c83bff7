/** @jest-environment jsdom */
import { setUp } from '#core/spec-support';
import { chooseLevel, chosenContexts, chosenLevel } from './saved-levels';

it("changes and resets one context's level, and leaves the others", () => {
  const { hub } = setUp({ level: 'info' });
  chooseLevel(hub, 'Cart', 'debug');
  chooseLevel(hub, 'Auth', 'error');
  chooseLevel(hub, 'Cart', 'warn');
  expect([chosenLevel(hub, 'Cart'), hub.levels.get('Cart')]).toEqual(['warn', 'warn']);
  chooseLevel(hub, 'Cart', '');
  expect([chosenContexts(hub), hub.levels.get('Cart'), hub.levels.get('Auth')]).toEqual([['Auth'], 'info', 'error']);
});
