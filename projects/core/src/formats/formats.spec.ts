import { createStyle, formatMessage, formatParts, fromJsonLine, style, toJsonLine, toTextLine } from '../index';
import { setUp } from '../spec-support';

function entryOf(...args) {
  const { log, last } = setUp();
  log.info(...args);
  return last();
}

describe('formatMessage', () => {
  it.each([
    [[], ''],
    [['100%% %s'], '100%% %s'],
    [['100%% %s', 'sure'], '100% sure'],
    [['%d %i %f', '12.9px', -1.5, '1.5e1'], '12 -1 15'],
    [['%d %f %d', null, 'a', 5n], 'NaN NaN 5'],
    [['GET /s?q=caf%c3%a9 failed', Error('e')], 'GET /s?q=caf%c3%a9 failed Error: e'],
    [["LIKE '%dog%'", { ms: 12 }], "LIKE '%dog%' { ms: 12 }"],
    [['/%f0%9f for %s', [1, 2], new Date(0)], '/%f0%9f for 1,2 1970-01-01T00:00:00.000Z'],
    [['100%in', new Date(0), new Map([[1, 2]])], '100%in 1970-01-01T00:00:00.000Z Map { 1 => 2 }'],
    [['%s %s %s %s', null, [1, [2]], { a: 1 }, Error('e')], 'null 1,2 { a: 1 } Error: e'],
    [['%o %O', 'a', { b: 1 }], "'a' { b: 1 }"],
    [['%s and %s', 'one'], 'one and %s'],
    [['%x %s', 'a', 'b', { c: 'd' }], "%x a b { c: 'd' }"],
    [['%s!', 'n=%d', 5], 'n=%d! 5'],
    [['applied %s for %s', '10%off', 'Bo'], 'applied 10%off for Bo'],
    [['%cred', 'color:red', 'plain'], 'red plain'],
    [[1, '%s', 'a'], '1 %s a'],
  ])('formats case %#', (args, expected) => expect(formatMessage(entryOf(...args))).toBe(expected));

  it('gives the parts with their styles and values', () => {
    expect(formatParts(entryOf('a%cb%o%cc', 'color:red', [1], ''))).toEqual([
      { text: 'a' },
      { text: 'b', css: 'color:red' },
      { text: '[1]', css: 'color:red', value: [1] },
      { text: 'c' },
    ]);
  });
});

describe('a JSON line', () => {
  it('starts with time, level, context and message, and has the error at its top level', () => {
    const line = JSON.parse(toJsonLine({ ...entryOf({ id: 1 }, 'failed', TypeError('no')), time: 0 }));
    expect(Object.entries(line).slice(0, 4)).toEqual([
      ['time', '1970-01-01T00:00:00.000Z'],
      ['level', 'info'],
      ['context', 'Cart'],
      ['message', '{ id: 1 } failed TypeError: no'],
    ]);
    expect(line).toMatchObject({ v: 1, error: { name: 'TypeError', stack: expect.stringContaining('formats.spec') } });
  });

  it('is read with only a time, a level and a message', () => {
    expect(fromJsonLine('{"time":5,"level":"WARNING","message":"m","method":"constructor","site":{}}')).toEqual({
      id: 0,
      time: 5,
      level: 'warn',
      method: 'warn',
      context: '',
      args: ['m'],
      fields: { method: 'constructor' },
    });
  });

  it.each([
    ['{"time":0,"le', 'not complete JSON'],
    ['[]', 'not a JSON object'],
    ['{"v":"1"}', 'not a number'],
    ['{"v":2}', 'newer Trueline'],
    ['{"time":"soon"}', '"time"'],
    ['{"time":0,"level":"silent"}', '"level"'],
    ['{"time":0,"level":"info"}', 'neither'],
    [`{"args":${'['.repeat(600)}${']'.repeat(600)}}`, 'levels deep'],
  ])('is refused with its reason (%#)', (line, reason) => expect(() => fromJsonLine(line)).toThrow(reason));
});

describe('a text line', () => {
  const base = { id: 1, time: 0, level: 'warn', method: 'warn', context: 'Cart', args: ['low'], fields: {} };

  it('shows time, level, context, depth, fields and site', () => {
    const entry = { ...base, depth: 1, fields: { id: 'a' }, site: { file: 'cart.ts', line: 3, column: 1 } };
    expect(toTextLine(entry, { timestamp: 'iso' })).toBe(
      "1970-01-01T00:00:00.000Z WARN  [Cart]   low id='a' (cart.ts:3)",
    );
  });

  it('shows the stacks of an error and its cause, from V8 or from other engines', () => {
    const cause = { $type: 'Error', name: 'TypeError', message: 'b', stack: 'pay@a.js:2:1\n' };
    const error = {
      $type: 'Error',
      name: 'Error',
      message: 'a\n    at fake (x:1:1)',
      stack: 'Error: a\n    at fake (x:1:1)\n    at buy (a.js:1:1)',
      cause,
    };
    expect(
      toTextLine({ ...base, args: [error] })
        .split('\n  | ')
        .slice(2),
    ).toEqual(['at buy (a.js:1:1)', 'Caused by TypeError: b', 'pay@a.js:2:1']);
  });

  it('lets no logged text forge a line or drive the terminal', () => {
    const entry = { ...base, context: 'a\nb', args: ['x\x1b[2J\r\u009b\u202e\nERROR forged'], fields: { 'k\r': 1 } };
    expect(toTextLine(entry, { timestamp: false })).toBe(
      'WARN  [a\\nb] x\\u001b[2J\\u000d\\u009b\\u202e k\\u000d=1\n  | ERROR forged',
    );
  });
});

it("combines named styles, and a user's own", () => {
  expect(style('red', 'bold', 'large')).toBe('color:#e5484d;font-weight:bold;font-size:1.4em');
  expect(createStyle({ brand: 'color:#f0f', red: 'color:red' })('brand', 'red', 'bg-blue', 'unknown')).toMatch(
    /^color:#f0f;color:red;background-color/,
  );
  expect(() => createStyle({ brand: 1 })).toThrow('bad style brand');
});
