import fc from 'fast-check';
import { at, compileQuery, logRequest, QueryError } from '../index';
import { check, fail, setUp } from '../spec-support';
import { compileRegex } from './linear-regex';

const { hub } = setUp({ sites: 'silent' });
const site = (file, name) => at({ file, line: 1, column: 1, function: name });
hub.logger('Health').debug('ok', { probe: 'deep' }, site('https://shop.test/src/health.ts', 'Probe.run'));
hub.logger('Jobs', { name: 'Bob', user: { id: 12345 } }).error('Job failed', TypeError('x is undefined'));
hub.logger('http', { status: 404, 'a.b': 1 }).warn('GET https://shop.test/a?b=1 response: none', { status: 200 });
hub
  .logger('http:api')
  .info('/api/users at 12:30:05', { status: 450, name: 'bobby', tags: ['x', 'yz'], items: [{ sku: 'tea' }] });
hub.logger().log("[HMR] [vite] don't use %VARIABLE% --force add(a, b) -> me myself", site('https://cdn.test/gtm.js'));
hub
  .logger()
  .fatal('%s me I Error: <div> lost "id":7', { secretPlace: 1, where: 'attic' }, new Map([['status', '500']]));

const matching = (query) =>
  hub.history
    .entries()
    .filter(compileQuery(query))
    .map((entry) => entry.id)
    .join('');

it.each([
  ['id:>1234567890123456788', true],
  ['id:<1234567890123456790', true],
  ['id:>=1234567890123456790', false],
  ['id:>1.5', true],
])('compares every digit of a large integer: %s', (query, isMatch) => {
  const { log, last } = setUp();
  log.info({ id: 1234567890123456789n });
  expect(compileQuery(query)(last())).toBe(isMatch);
});

it.each([
  ['', '123456'],
  ['  ', '123456'],
  ['HEALTH', '1'],
  ['deep', '1'],
  ['12345', '2'],
  ['attic', '6'],
  ['"job failed"', '2'],
  ["'job failed'", '2'],
  ['“job failed”', '2'],
  ['‘job failed’', '2'],
  ['"failed job"', ''],
  ['"response:"', '3'],
  ['"ok OR job"', ''],
  ["'don't use'", '5'],
  ['failed job', '2'],
  ['job AND failed', '2'],
  ['job and failed', ''],
  ['deep OR job', '12'],
  ['deep or job', ''],
  ['-http', '1256'],
  ['!http', '1256'],
  ['-(http users)', '12356'],
  ['-level:debug', '23456'],
  ['-"job failed" -http', '156'],
  ['me myself OR attic', '56'],
  ['(me myself) OR job', '25'],
  ['-deep OR job', '23456'],
  ['/^\\[HMR\\]/', '5'],
  ['/^JOBS$/', '2'],
  ['-/intercom|gtm\\.js/i', '12346'],
  ['!/job fail/', '13456'],
  ['(/^ok/)', '1'],
  ['/[/]api/', '4'],
  ['level:err', '2'],
  ['LEVEL:ERR', '2'],
  ['level:warning', '3'],
  ['level:>=warn', '236'],
  ['level:>=warning', '236'],
  ['level:<info', '1'],
  ['name:bob', '24'],
  ['name:=Bo', '2'],
  ['name:==bob', '2'],
  ['name:===Bob', '2'],
  ['name:===bob', ''],
  ['name:"bobb"', '4'],
  ['level:[warn,error]', '23'],
  ['level:===[warn, error]', '23'],
  ['name:==["bob", bobby]', '24'],
  ['user:*', '2'],
  ['-status:*', '125'],
  ['context:*', '1234'],
  ['user.id:12345', '2'],
  ['user.id:123', ''],
  ['status:40', ''],
  ['status:=404', '3'],
  ['status: 404', '3'],
  ['a.b:1', '3'],
  ['tags:y', '4'],
  ['items.sku:tea', '4'],
  ['items.0.sku:tea', '4'],
  ['status:>=400', '346'],
  ['status:(>=400 <500 -404)', '4'],
  ['status:(404 OR 450)', '34'],
  ['status:200', ''],
  ['status:<=404', '3'],
  ['status:>450', '6'],
  ['meta.status:>=400', '3'],
  ['context:http:api', '4'],
  ['message:job', '2'],
  ['method:log', '5'],
  ['file:health.ts', '1'],
  ['file:health.ts:1', '1'],
  ['url:https://cdn', '5'],
  ['function:run', '1'],
  ['name:TypeError', ''],
  ['https://shop.test/a?b=1', '3'],
  ['/api/users', '4'],
  ['12:30:05', '4'],
  ['[vite]', '5'],
  ['%VARIABLE%', '5'],
  ["don't", '5'],
  ['TypeError: x is undefined', '2'],
  ['response:', '3'],
  ['response:none', '3'],
  ['http:api', '4'],
  ['--force', '5'],
  ['add(a, b)', '5'],
  ['->', '5'],
  ['Error: <div>', '6'],
  ['"id":7', '6'],
  ['[Jobs] Job', '2'],
  ['response: OR job', '23'],
])('%s matches entries [%s]', (query, expected) => expect(matching(query)).toBe(expected));

it('measures since from the moment of matching', () => {
  const query = compileQuery('since:5m');
  const [entry] = hub.history.entries();
  const clock = jest.spyOn(Date, 'now').mockReturnValue(entry.time + 300_000);
  expect(query(entry)).toBe(true);
  clock.mockReturnValue(entry.time + 300_001);
  expect(query(entry)).toBe(false);
});

it.each(
  [
    ['(a', 2, 'a closing ")"'],
    ['a)', 1, 'a term'],
    ['a OR', 4, 'a term'],
    ['AND a', 0, 'a term'],
    ['a AND OR b', 6, 'a term'],
    ['"job', 4, 'a closing quote'],
    ['level:[warn', 11, 'a closing "]"'],
    ['level:[a,]', 9, 'a value'],
    ['level:', 6, 'a value'],
    ['status:>=', 9, 'a value'],
    ['status:>x', 8, 'a number'],
    ['level:>=loud', 8, 'a level'],
    ['since:5', 6, 'such as 30s'],
    ['a /(/', 2, 'a valid regular expression'],
    ['/^(?!a)/', 0, 'without lookaround'],
    ['/(a)\\1/', 0, 'backreferences'],
    ['/(a{99}){99}/', 0, 'smaller repeat'],
    ['/(){999999999}/', 0, 'smaller repeat'],
    [`${'('.repeat(33)}a${')'.repeat(33)}`, 32, '32 levels'],
    ['a'.repeat(2001), 2000, '2000 characters'],
  ].map((row) => [row[0].slice(0, 20), ...row]),
)('refuses %s with a position and what was expected', (_, query, position, expected) => {
  expect(() => compileQuery(query)).toThrow(
    expect.objectContaining({ name: 'QueryError', position, message: expect.stringContaining(expected) }),
  );
});

it.each(['/(a+)+$/', '/(a|a)*b/', '/.*.*.*.*.*.*x/', '/(a*)*\\d/'])(
  'runs %s, which would hang a backtracking matcher',
  (query) => {
    const { log, last } = setUp();
    log.info(`${'a'.repeat(9000)}!`);
    expect(compileQuery(query)(last())).toBe(false);
  },
);

it('highlights words and patterns, but not negated ones', () => {
  expect(compileQuery('job ob -fail /\\d+/ code:x').highlight('İ Job 42 failed, code: x')).toEqual([
    [2, 5],
    [6, 8],
    [17, 24],
  ]);
});

it('compiles any text or refuses it with a position inside it', () => {
  const unit = fc.constantFrom(...'ab ()[]"\'/\\-!:*,=<>1“', ' OR ', ' AND ', 'level:', 'since:', 'status:', '{2}');
  check(
    fc.property(fc.string({ unit, maxLength: 14, size: 'max' }), (text) => {
      try {
        expect(matching(text)).toMatch(/^\d*$/);
      } catch (error) {
        expect(error).toBeInstanceOf(QueryError);
        expect(error.position).toBeLessThanOrEqual(text.length);
      }
    }),
    3000,
  );
});

it('follows the stated precedence for any expression', () => {
  const word = fc
    .constantFrom('job', 'http', 'me', 'level:>=warn')
    .map((text) => ({ text, rank: 3, ids: matching(text) }));
  const all = [...'123456'];
  const wrap = (node, rank) => (node.rank < rank ? `(${node.text})` : node.text);
  const { node } = fc.letrec((tie) => ({
    node: fc.oneof(
      { maxDepth: 4 },
      word,
      tie('node').map((a) => ({
        text: `-${wrap(a, 3)}`,
        rank: 2,
        ids: all.filter((id) => !a.ids.includes(id)).join(''),
      })),
      fc.tuple(tie('node'), tie('node')).map(([a, b]) => ({
        text: `${wrap(a, 1)} OR ${wrap(b, 1)}`,
        rank: 1,
        ids: all.filter((id) => (a.ids + b.ids).includes(id)).join(''),
      })),
      fc.tuple(tie('node'), fc.constantFrom(' ', ' AND '), tie('node')).map(([a, and, b]) => ({
        text: a.text + and + b.text,
        rank: 0,
        ids: all.filter((id) => a.ids.includes(id) && b.ids.includes(id)).join(''),
      })),
    ),
  }));
  check(fc.property(node, ({ text, ids }) => matching(text) === ids));
});

it("matches as the engine's own regular expressions do", () => {
  const unit = fc.constantFrom(
    ...'aAb.|()*+?^$ {',
    '(?:',
    '[ab]',
    '[^a]',
    '\\b',
    '\\B',
    '\\w',
    '\\s',
    '{2}',
    '{1,2}',
    '{1,}',
    '\\.',
    '\\x61',
    '😀',
  );
  const text = fc.string({ unit: fc.constantFrom(...'aAb .\n{😀'), maxLength: 6 });
  check(
    fc.property(
      fc.string({ unit, maxLength: 7, size: 'max' }),
      fc.constantFrom('', 'm', 's', 'u'),
      fc.array(text, { minLength: 5 }),
      (source, flags, texts) => {
        let native;
        try {
          native = RegExp(source, `i${flags}`);
        } catch {
          fc.pre(false);
        }
        // V8 lets an empty match start inside a surrogate pair, against the standard.
        fc.pre(flags !== 'u' || !source.includes('\\B'));
        const { test } = compileRegex(source, flags, fail);
        expect(texts.map(test)).toEqual(texts.map((each) => native.test(each)));
      },
    ),
    2000,
  );
});

describe("a request's method and URL", () => {
  const { hub, log } = setUp({ sites: 'silent' });
  const request = (method, url) => logRequest(log, { method, url, status: 200, duration: 1 });
  request('POST', '/api/orders?src=cart');
  request('GET', 'https://shop.test/api/orders/7');
  request('PUT', 'api/users?next=/api/orders');
  log.with({ method: 'post' }).info('no request', site('https://shop.test/src/pay.ts'));

  it.each([
    ['method:POST', '1'],
    ['method:==get', '2'],
    ['method:[GET, PUT]', '23'],
    ['-method:GET', '134'],
    ['method:info', '1234'],
    ['METHOD:put', '3'],
    ['url:/api/orders', '12'],
    ['url:orders', '12'],
    ['url:==/api/orders', '1'],
    ['url:/api/orders?src=cart', '1'],
    ['url:/api/users', '3'],
    ['url:shop.test', '2'],
    ['url:https://shop.test/api', '2'],
    ['url:pay.ts', '4'],
    ['url:ders', ''],
    ['method:POST url:/api/orders status:200', '1'],
    ['meta.method:POST', '14'],
  ])('%s', (query, ids) => {
    const found = hub.history.entries().filter(compileQuery(query));
    expect(found.map(({ id }) => id).join('')).toBe(ids);
  });
});
