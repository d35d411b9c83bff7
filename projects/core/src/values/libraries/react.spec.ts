/** @jest-environment jsdom */
import { createElement, useState } from 'react';
import { flushSync } from 'react-dom';
import { createRoot } from 'react-dom/client';
import { setUp } from '../../spec-support';

function render(element) {
  const container = document.createElement('div');
  flushSync(() => createRoot(container).render(element));
  return container.firstElementChild;
}

it("does not open the fiber behind an element, which holds a component's state", () => {
  const { log, last } = setUp();
  function Login() {
    useState('hunter2');
    log.info(createElement('form'));
    return null;
  }
  render(createElement(Login));
  expect(last().args[0]).toMatchObject({ type: 'form', _owner: { $type: 'FiberNode', '…': '[Unreadable]' } });
  expect(JSON.stringify(last().args)).not.toContain('hunter2');
});

it.each([
  ['password', '[Redacted]'],
  ['text', 'x'],
])('records a key that is pressed in a %s input inside a shadow root as %s', (type, expected) => {
  const { log, last } = setUp();
  const host = render(createElement('div', { onKeyDown: (event) => log.info(event) }));
  const input = Object.assign(document.createElement('input'), { type });
  host.attachShadow({ mode: 'open' }).append(input);
  input.dispatchEvent(new KeyboardEvent('keydown', { key: 'x', bubbles: true, composed: true }));
  expect(last().args[0].key).toBe(expected);
});
