// Removes from today's browser every API that one of the oldest supported browsers lacks, according to MDN's data.
import { createRequire } from 'node:module';
import { FLOOR } from '../../scripts/floor.mjs';

const { api, javascript } = createRequire(import.meta.url)('@mdn/browser-compat-data');

/** Whether one of the oldest browsers lacks a feature. MDN's `version_added` is like "15", "≤15", "preview" or false. */
function isTooNew({ __compat }) {
  // Features outside the standards stay. For example, V8 makes no stacks without `Error.stackTraceLimit`.
  if (!__compat?.status?.standard_track) return false;
  return Object.entries(FLOOR).some(([browser, floor]) => {
    const ranges = [__compat.support[browser] ?? []]
      .flat()
      .filter((each) => !each.flags && !each.prefix && !each.alternative_name);
    return !ranges.some(({ version_added }) => parseFloat(`${version_added}`.replace('≤', '')) <= floor);
  });
}

/** Returns `[global]` or `[global, member]` for each API to remove. */
function newerNames() {
  const names = [];
  for (const [owner, members] of Object.entries({ ...api, ...javascript.builtins })) {
    if (isTooNew(members)) names.push([owner]);
    for (const [member, data] of Object.entries(members)) {
      if (member !== '__compat' && isTooNew(data)) names.push([owner, member.replace(/_static$/, '')]);
    }
  }
  return names;
}

/** Runs in the page. */
function removeApis(names) {
  const TypedArray = Object.getPrototypeOf(Uint8Array);
  for (const [owner, member] of names.filter((name) => name[1])) {
    const holder = { TypedArray, Window: window }[owner] ?? window[owner];
    for (const each of [holder, holder?.prototype]) if (each) Reflect.deleteProperty(each, member);
  }
  for (const [owner] of names.filter((name) => !name[1])) Reflect.deleteProperty(window, owner);

  // The oldest browsers have these two APIs, but throw on these uses of them.
  window.CSSStyleSheet = function () {
    throw TypeError('Illegal constructor');
  };
  const { matches } = Element.prototype;
  Element.prototype.matches = function (selector) {
    if (/:(modal|popover-open|has)/.test(selector)) throw new DOMException(selector, 'SyntaxError');
    return matches.call(this, selector);
  };
}

/** A classic script, to load before all others. */
export const OLD_BROWSER = `(${removeApis})(${JSON.stringify(newerNames())});`;
