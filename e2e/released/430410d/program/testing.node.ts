import { test } from 'node:test';
import { createTestHub, type Expectation, type TestHub } from 'trueline/testing';
import { contains, same, thrownBy } from './support/expect';
import { printedBy, runModule } from './support/node';

function hubWithEntries(): TestHub {
  const hub = createTestHub();
  hub.logger('Shop').trace('opened');
  hub.logger('Cart', { cartId: 7, user: 'bo' }).warn('only %d left', 2);
  return hub;
}

test('a test hub is silent, logs every level and can be reset', () => {
  same(printedBy(hubWithEntries), '');
  const hub = hubWithEntries();
  same([hub.logged().length, hub.logged('trace').length, hub.logged('info').length], [2, 1, 0]);
  hub.reset();
  same(hub.logged(), []);
});

test('it takes options, and ignores LOG', () => {
  same(createTestHub({ level: 'error' }).levels.get(), 'error');
  const code = `import { createTestHub } from 'trueline/testing';
    console.log(createTestHub().levels.get());`;
  same(runModule(code, { LOG: 'silent' }).stdout, 'trace\n');
});

test('assertEmpty throws with what was logged', () => {
  createTestHub().assertEmpty();
  const hub = hubWithEntries();
  hub.assertEmpty('error');
  contains(thrownBy(() => hub.assertEmpty('info')).message, 'only 2 left');
  contains(thrownBy(() => hub.assertEmpty()).message, 'opened');
});

test('assertLogged gives the entry that matches, or throws with what was logged', () => {
  const hub = hubWithEntries();
  const pairs: [matching: Expectation | string | RegExp, other: Expectation | string | RegExp][] = [
    ['2 left', '3 left'],
    [/left$/, /^left/],
    [{ level: 'warn' }, { level: 'error' }],
    [{ context: 'Cart' }, { context: 'Car' }],
    [{ message: '2 left' }, { message: /^left/ }],
    [{ fields: { cartId: 7 } }, { fields: { cartId: 8 } }],
  ];
  for (const [matching, other] of pairs) {
    same(hub.assertLogged(matching).context, 'Cart');
    contains(thrownBy(() => hub.assertLogged(other)).message, 'only 2 left');
  }
});
