import { formatMessage, label, toJsonLine } from '../index';
import { setUp } from '../spec-support';

it.each([
  'password',
  'Password',
  'user_password',
  'passwordHash',
  'passwd',
  'token',
  'accessToken',
  'refreshTokens',
  'REFRESH_TOKEN',
  'x-csrf-token',
  'Authorization',
  'proxy-authorization',
  'cookie',
  'Set-Cookie',
  'apiKey',
  'API_KEY',
  'x-api-key',
  'api key',
  'clientSecret',
  'privateKey',
])('hides %s in objects, maps and fields', (key) => {
  const { log, last } = setUp();
  log.with({ [key]: 'hunter2' }).info({ a: [{ [key]: { deep: 'hunter2' } }] }, new Map([[key, 'hunter2']]));
  expect(toJsonLine(last())).not.toContain('hunter2');
  expect(last().fields).toEqual({ [key]: '[Redacted]' });
});

it.each(['author', 'authorized', 'secretary', 'tokenCount', 'maxTokens', 'key', 'passenger', 'cookieBannerShown'])(
  'keeps %s',
  (key) => {
    expect(setUp().copy({ [key]: 1 })).toEqual({ [key]: 1 });
  },
);

it.each([
  ['GET /a?b=1&access_token=s3&c=2 done', 'GET /a?b=1&access_token=[Redacted]&c=2 done'],
  ['/cb#id_token=s3', '/cb#id_token=[Redacted]'],
  ['/go?next=/a?token=s3&b=1', '/go?next=/a?token=[Redacted]&b=1'],
  ['/go?next=%2Fa%3Ftoken%3Ds3&b=1', '/go?next=%2Fa%3Ftoken%3D[Redacted]&b=1'],
  ['user[password]=s3', 'user[password]=[Redacted]'],
  ['user%5Bpassword%5D=s3', 'user%5Bpassword%5D=[Redacted]'],
  ['authorization=Bearer abc x=1', 'authorization=[Redacted] x=1'],
  ['password="correct horse" a="b c"', 'password=[Redacted] a="b c"'],
  ['?token=&a=1', '?token=&a=1'],
  ['?token=%f0%9f', '?token=[Redacted]'],
  ['postgres://bo:s3@db/shop', 'postgres://bo:[Redacted]@db/shop'],
  ['http://shop.test:80/a?author=bo@shop.test', 'http://shop.test:80/a?author=bo@shop.test'],
])('scrubs %s', (text, expected) => expect(setUp().copy(text)).toBe(expected));

it('scrubs URL objects, search parameters, headers and error stacks', () => {
  const { log, last } = setUp();
  log.info(
    new URL('https://a.test/?apikey=s3cr'),
    new URLSearchParams('token=s3cr'),
    new Headers({ cookie: 's3cr' }),
    Error('/a?token=s3cr'),
  );
  expect(toJsonLine(last())).not.toContain('s3cr');
});

it('hides an argument that a specifier puts behind a secret key', () => {
  const { log, last } = setUp();
  log.info('GET /%s?token=%s for %s', 'cart', 's3', 'bo');
  expect(formatMessage(last())).toBe('GET /cart?token=[Redacted] for bo');
});

it('is extended by key, path and pattern', () => {
  const { copy } = setUp({
    redact: {
      keys: ['creditCard', /^x-/g],
      paths: ['user.born', 'cards[*].number'],
      patterns: [/\d{4}-\d{4}/y, 'plain.text'],
    },
  });
  expect(
    copy({
      CREDIT_CARD: 1,
      'x-a': 1,
      'x-b': 1,
      password: 1,
      born: 1,
      user: { born: 1, name: 'Bo' },
      cards: [{ number: 1, brand: 'v' }],
      note: 'a 1234-5678 b 1111-2222 plain.text plain-text ?credit_card=1',
    }),
  ).toEqual({
    CREDIT_CARD: '[Redacted]',
    'x-a': '[Redacted]',
    'x-b': '[Redacted]',
    password: '[Redacted]',
    born: 1,
    user: { born: '[Redacted]', name: 'Bo' },
    cards: [{ number: '[Redacted]', brand: 'v' }],
    note: 'a [Redacted] b [Redacted] [Redacted] plain-text ?credit_card=[Redacted]',
  });
});

it('hides a secret that straddles the cut of a string', () => {
  const { copy } = setUp({ limits: { string: 10 }, redact: { patterns: [/\d{16}/] } });
  expect(copy('card 4111111111111111')).not.toContain('4111');
});

it('can be turned off', () => {
  expect(setUp({ redact: false }).copy({ token: '?token=a' })).toEqual({ token: '?token=a' });
});

it.each([
  [{ hasToken: true, token: undefined, password: null }, '{ hasToken: true, token: undefined, password: null }'],
  [{ credentials: 'include' }, "{ credentials: 'include' }"],
  [{ auth: { username: 'sk_live', password: '' } }, '{ auth: [Redacted] }'],
  [{ auth: 'bo:pw' }, '{ auth: [Redacted] }'],
  [{ auth: { user: 'Bo' } }, "{ auth: { user: 'Bo' } }"],
  [{ name: 'Authorization', value: 'a' }, "{ name: 'Authorization', value: [Redacted] }"],
  [{ value: 'a', param: 'password' }, "{ value: [Redacted], param: 'password' }"],
  [{ key: 'token', newValue: 'a' }, "{ key: 'token', newValue: [Redacted] }"],
  [{ name: 'sid', value: 'a', sameSite: 'lax' }, "{ name: 'sid', value: [Redacted], sameSite: 'lax' }"],
  [{ path: '/reset-password', value: 42 }, "{ path: '/reset-password', value: 42 }"],
  [{ password: { type: 'required', message: 'm' } }, "{ password: { type: 'required', message: 'm' } }"],
  [{ name: 'Accept', value: 'a' }, "{ name: 'Accept', value: 'a' }"],
  [Object.entries({ cookie: 'a', b: 'c' }), "[['cookie', [Redacted]], ['b', 'c']]"],
  [{ fields: ['password', 'email'] }, "{ fields: ['password', 'email'] }"],
  [{ rawHeaders: ['Host', 'a', 'Cookie', 'b'] }, "{ rawHeaders: ['Host', 'a', 'Cookie', [Redacted]] }"],
  [{ code: 'ENOENT', params: { code: 'SplxlOBe' } }, "{ code: 'ENOENT', params: { code: [Redacted] } }"],
  [new URLSearchParams('code=SplxlOBe'), "URLSearchParams { 'code' => [Redacted] }"],
  [{ target: { type: 'password' }, key: 'q' }, "{ target: { type: 'password' }, key: [Redacted] }"],
  [{ [Symbol('token')]: 'a' }, "{ 'Symbol(token)': [Redacted] }"],
  [Buffer.from('{"password":"a"}'), 'Buffer [[Redacted]]'],
])('decides by where a value is found (%#)', (value, expected) => expect(setUp().text(value)).toBe(expected));

it('lets `allow` exempt a key, in objects and in text, unless `keys` names it', () => {
  const { copy } = setUp({ redact: { allow: ['invite_token', /^code$/, 'pinToken'], keys: ['pinToken', 'isIll'] } });
  const kept = { inviteToken: 'a', url: '/a?inviteToken=a&code=SAVE10', body: '{"inviteToken":"a"}' };
  expect(copy({ ...kept, token: 'a', pinToken: 'a', isIll: true })).toEqual({
    ...kept,
    token: '[Redacted]',
    pinToken: '[Redacted]',
    isIll: '[Redacted]',
  });
});

it('follows a path from a label, and from the argument inside it', () => {
  const { copy } = setUp({ redact: { paths: ['user.born'] } });
  expect(copy(label('data', { user: { born: '1' } }))).toEqual({ data: { user: { born: '[Redacted]' } } });
  expect(copy(label('user', { born: '1' }))).toEqual({ user: { born: '[Redacted]' } });
});

it('hides a secret in a context, and leaves a context that only looks like a header', () => {
  const { hub } = setUp();
  for (const context of ['wss://shop.test/?token=x7Kp2', 'auth:refresh-token:worker']) hub.logger(context).info('a');
  expect(hub.history.entries().map(({ context }) => context)).toEqual([
    'wss://shop.test/?token=[Redacted]',
    'auth:refresh-token:worker',
  ]);
});

it('keeps the reading of a timer or counter whose label sounds secret', () => {
  const { log, messages } = setUp();
  log.count('api-key');
  log.time('refresh-token');
  log.timeEnd('refresh-token');
  log.count('?token=x7Kp2');
  expect(messages()).toEqual([
    'api-key: 1',
    expect.stringMatching(/^refresh-token: [\d.]+ ms$/),
    '?token=[Redacted]: 1',
  ]);
});

it("does not take a short member of a secret object for a part of an instance's text", () => {
  class Amount {
    token = { chainId: 1, key: 'x7Kp2' };
    toString = () => `21.15 ${this.token.key}`;
  }
  expect(setUp().copy(new Amount()).$value).toBe('21.15 [Redacted]');
});

it('hides the text that a serializer gives for a value after a secret key', () => {
  class Pin {}
  const { log, messages } = setUp({ serializers: [(value) => (value instanceof Pin ? 'x7Kp2' : undefined)] });
  log.info('password:', new Pin());
  expect(messages()).toEqual(['password: [Redacted]']);
});
