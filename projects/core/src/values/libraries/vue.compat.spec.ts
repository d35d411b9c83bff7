/**
 * @jest-environment jsdom
 * @jest-environment-options {"customExportConditions": ["node"]}
 */
import { createApp, ref, watchSyncEffect } from 'vue';
import { setUp } from '../../spec-support';

it("shows a component's state, and does not make Vue warn", () => {
  const warn = jest.spyOn(console, 'warn');
  const Cart = { name: 'Cart', props: ['id'], data: () => ({ count: 2 }), render: () => null };
  const component = createApp(Cart, { id: 7 }).mount(document.createElement('div'));
  expect(setUp().text(component)).toBe('Cart { props: { id: 7 }, data: { count: 2 }, setupState: {} }');
  expect(warn).not.toHaveBeenCalled();
});

it('shows a ref, and leaves the effect that logs it independent of it', () => {
  const { log, messages } = setUp();
  const count = ref(1);
  watchSyncEffect(() => log.info(count));
  count.value = 2;
  expect(messages()).toEqual(['Ref { value: 1 }']);
});

it("shows an app's own object with an $el key as it is", () => {
  expect(setUp().copy({ $el: 'list', id: 7 })).toEqual({ $el: 'list', id: 7 });
});
