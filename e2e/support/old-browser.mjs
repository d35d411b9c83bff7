// Makes today's browser lack what the oldest supported ones lack, by MDN's compatibility data.
import { createRequire } from 'node:module';
import { FLOOR } from '../../scripts/floor.mjs';

const { api, javascript } = createRequire(import.meta.url)('@mdn/browser-compat-data');

/** `version_added` is a number as text, perhaps behind "≤", or false, or "preview". */
function isAboveFloor({ __compat }) {
  // Without its own `Error.stackTraceLimit`, V8 makes no stacks.
  if (!__compat?.status?.standard_track) return false;
  return Object.entries(FLOOR).some(([browser, floor]) => {
    const ranges = [__compat.support[browser] ?? []]
      .flat()
      .filter((each) => !each.flags && !each.prefix && !each.alternative_name);
    return !ranges.some(({ version_added }) => parseFloat(`${version_added}`.replace('≤', '')) <= floor);
  });
}

function newerNames() {
  const names = [];
  for (const [owner, members] of Object.entries({ ...api, ...javascript.builtins })) {
    if (isAboveFloor(members)) names.push([owner]);
    for (const [member, data] of Object.entries(members)) {
      if (member !== '__compat' && isAboveFloor(data)) names.push([owner, member.replace(/_static$/, '')]);
    }
  }
  return names;
}

function remove(names) {
  const TypedArray = Object.getPrototypeOf(Uint8Array);
  for (const [owner, member] of names.filter((name) => name[1])) {
    const holder = { TypedArray, Window: window }[owner] ?? window[owner];
    for (const each of [holder, holder?.prototype]) if (each) Reflect.deleteProperty(each, member);
  }
  for (const [owner] of names.filter((name) => !name[1])) Reflect.deleteProperty(window, owner);

  // What is there, but behaves otherwise.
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
export const OLD_BROWSER = `(${remove})(${JSON.stringify(newerNames())});`;
