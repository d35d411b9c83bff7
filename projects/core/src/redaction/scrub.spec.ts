import fc from 'fast-check';
import { formatMessage, label, logRequest } from '../index';
import { check, setUp } from '../spec-support';

const { copy } = setUp();
const JWT = 'eyJhbGciOiJIUzI1NiJ9.eyJzdWIiOiI3In0.c2lnbmF0dXJl';

it.each([
  ['{"user":"bo","password":"a \\"b\\" c","n":1}', '{"user":"bo","password":"[Redacted]","n":1}'],
  ['sent { "token" : 1234 } twice', 'sent { "token" : "[Redacted]" } twice'],
  ['{"credentials":{"a":["}",1]},"n":1}', '{"credentials":"[Redacted]","n":1}'],
  ['{"a":1,"password":"cut sho', '{"a":1,"password":"[Redacted]"'],
  [
    '[{"name":"apiKey","value":"k"},{"name":"a","value":"b"}]',
    '[{"name":"apiKey","value":"[Redacted]"},{"name":"a","value":"b"}]',
  ],
  ['?q=%7B%22password%22%3A%22p%22%2C%22n%22%3A1%7D', '?q=%7B%22password%22%3A%22[Redacted]%22%2C%22n%22%3A1%7D'],
  ["{ user: 'bo', password: 'p w' }", "{ user: 'bo', password: '[Redacted]' }"],
  [
    'GET / HTTP/1.1\r\nCookie: a=1; b=2\r\nX-Api-Key: k\r\nHost: a',
    'GET / HTTP/1.1\r\nCookie: [Redacted]\r\nX-Api-Key: [Redacted]\r\nHost: a',
  ],
  ['<a><User>bo</User><Password>p w</Password></a>', '<a><User>bo</User><Password>[Redacted]</Password></a>'],
  ['<wsse:Password Type="t">\n p\n</wsse:Password>', '<wsse:Password Type="t">[Redacted]</wsse:Password>'],
  ['<SessionToken><![CDATA[a&b]]></SessionToken>', '<SessionToken>[Redacted]</SessionToken>'],
  ['<q><![CDATA[<api_key>k</api_key>]]></q>', '<q><![CDATA[<api_key>[Redacted]</api_key>]]></q>'],
  ['{"query":"{a(token: \\"x\\"){id}}"}', '{"query":"{a(token: \\"[Redacted]\\"){id}}"}'],
  [
    '{"token_hash":"x","oobCode":"y","passcode":1}',
    '{"token_hash":"[Redacted]","oobCode":"[Redacted]","passcode":"[Redacted]"}',
  ],
  ['Got token x7Kp2 today', 'Got token [Redacted] today'],
  ["storing the accessToken 'x7Kp2'", "storing the accessToken '[Redacted]'"],
  ['{"X-Auth":"a","PKCE_verifier":"b"}', '{"X-Auth":"[Redacted]","PKCE_verifier":"[Redacted]"}'],
  ['{"a":"bad accessToken ","password":"x"}', '{"a":"bad accessToken ","password":"[Redacted]"}'],
  ['refused Bearer x7Kp2.', 'refused Bearer [Redacted].'],
  [
    "GET '/a?token=abc', then fetch(/b?token=abc) failed",
    "GET '/a?token=[Redacted]', then fetch(/b?token=[Redacted]) failed",
  ],
  ['tried password: "a b"', 'tried password: "[Redacted]"'],
  ['Bearer letmeinplease', 'Bearer [Redacted]'],
  ['curl -H "Authorization: Bearer letmein" /a', 'curl -H "Authorization: [Redacted]" /a'],
  ["curl -H 'Cookie: a=1; b=2' /a", "curl -H 'Cookie: [Redacted]' /a"],
  ['with "Bearer ab-cd_ef" set', 'with "Bearer [Redacted]" set'],
  [`tried basic ${btoa('bo:pw')}, twice`, 'tried basic [Redacted], twice'],
  [`id ${JWT}.`, 'id [Redacted].'],
  ['/f?X-Amz-Date=1&X-Amz-Signature=f00&x-id=Get', '/f?X-Amz-Date=1&X-Amz-Signature=[Redacted]&x-id=Get'],
  ['/f?sv=2024&sig=a%2Bb', '/f?sv=2024&sig=[Redacted]'],
  ['/f?Expires=1&Signature=a~b', '/f?Expires=1&Signature=[Redacted]'],
  ['/cb?code=4/0AbC&state=s', '/cb?code=[Redacted]&state=s'],
  ['code=SplxlOBe&code_verifier=v', 'code=[Redacted]&code_verifier=[Redacted]'],
  ['/go?to=%2Fcb%3Fcode%3DSplxlOBe', '/go?to=%2Fcb%3Fcode%3D[Redacted]'],
  ['\x1b[1mtoken\x1b[0m=\x1b[32mabc\x1b[0m', 'token=[Redacted]'],
])('scrubs %j', (text, expected) => expect(copy(text)).toBe(expected));

it.each([
  'The bearer of bad news has a basic understanding of Basic JavaScript.',
  'usage: login <user> <password> [flags]',
  '<Form><Password name="a" />\n</Form><hasToken>true</hasToken><Code>NoSuchKey</Code>',
  "Unexpected token '<'",
  "No provider for InjectionToken 'API_URL'",
  '<p><PasswordInput /> Run login <password> to sign in</p>',
  'Bearer token expired',
  'Bearer token',
  'Use Bearer authentication, or Basic Auth',
  'a basic end-to-end-encryption test',
  'WWW-Authenticate: Bearer realm="shop", error="invalid_token"',
  'Invalid token: expected a number',
  'password: must have 8 characters',
  'Authorization: denied for this user',
  'Unexpected token: "<"',
  'exit code=1024',
  'Failed to refresh token: "network timeout"',
  'missing cookie: sid. Redirecting to /login',
  'http://localhost:4200?email=bo@shop.test',
  '/rates?code=EUR',
  '{"code":"ENOENT","signature":"(a, b)","hasToken":true,"token":null}',
  '{"auth":{"isLoggedIn":true}}',
  '?hasToken=false&a=1',
  'eyJ is how such a text starts. Always.',
  'at getToken (https://shop.test/main.js:1:2)',
])('leaves %j alone', (text) => expect(copy(text)).toBe(text));

it.each([
  [['sent Bearer %s to %s', 'x7Kp2', 'the shop'], 'sent Bearer [Redacted] to the shop'],
  [['Authorization: Bearer %s', 'letmein'], 'Authorization: [Redacted]'],
  [['{"password":"%s","n":%d}', 'hunter', 1], '{"password":"[Redacted]","n":1}'],
  [['/cb?code=%s', 'SplxlOBe'], '/cb?code=[Redacted]'],
  [['the basic %s plan', 'monthly'], 'the basic monthly plan'],
  [['password:', 'a b', 'next'], 'password: [Redacted] next'],
  [['retry with token=', 1234], 'retry with token= [Redacted]'],
  [['Failed to refresh token:', 'timeout'], 'Failed to refresh token: timeout'],
  [['hasToken=%s', true], 'hasToken=true'],
  [['token=%s,user=%s', 'x7Kp2', 'bo'], 'token=[Redacted]'],
  [['Server=%s;Password=%s;Db=%s', 'h', 'a b', 'd', 'next'], 'Server=h;Password=[Redacted] next'],
  [['%s=%s for %s', 'password', 'a b', 'bo'], 'password=[Redacted] for bo'],
  [['Authorization: Bearer %s (attempt %d)', 'letmein', 2], 'Authorization: [Redacted]'],
  [['Cookie: sid=%s', 'x7Kp2'], 'Cookie: [Redacted]'],
  [['%o at postgres://%s:%s@db', { id: 1 }, 'bo', 'x7Kp2'], '{ id: 1 } at postgres://bo:[Redacted]@db'],
  [['%c100%% %s:%s@db', 'color: red', 'redis://', 'x7Kp2'], '100% redis://:[Redacted]@db'],
  [['user %s token=', 'bo', 'x7Kp2'], 'user bo token= [Redacted]'],
  [['Authorization: Bearer', 'x7Kp2'], 'Authorization: [Redacted] [Redacted]'],
  [['token=', label('v', 'x7Kp2')], 'token= [Redacted]'],
  [[label('format', '?token=%s'), label('v', 'x7Kp2')], "{ format: '?token=%s' } [Redacted]"],
])('checks the arguments of the format %j', (args, expected) => {
  const { log, last } = setUp();
  log.info(...args);
  expect(formatMessage(last())).toBe(expected);
});

it('hides no less when a format builds the message than when a template does', () => {
  const places = [
    'a?token=_&b=1',
    'x=1;Password=_;y=2',
    'Cookie: a=1; sid=_',
    'amqp://bo:_@host',
    '{"a":1,"secret":"_"}',
  ];
  const cuts = fc.uniqueArray(fc.nat(30), { maxLength: 4 });
  check(
    fc.property(fc.constantFrom(...places), cuts, fc.boolean(), (place, positions, startsAsArgument) => {
      const ends = [0, ...positions.sort((a, b) => a - b), place.length];
      const pieces = ends.slice(1).map((end, at) => place.slice(ends[at], end).replace('_', 'CANARY'));
      const isArgument = (at) => at % 2 === +!startsAsArgument;
      const { log, last } = setUp();
      log.info(
        pieces.map((piece, at) => (isArgument(at) ? '%s' : piece)).join(''),
        ...pieces.filter((_, at) => isArgument(at)),
      );
      expect(JSON.stringify(last().args)).not.toContain('CANARY');
    }),
    1000,
  );
});

it.each([
  ['Cookie: g_state={"i_l":0}; sid=x7Kp2', 'Cookie: [Redacted]'],
  ['Cookie: JSESSIONID="x7Kp2"; a=1', 'Cookie: [Redacted]'],
  ['Authorization: Digest username="bo", response="x7Kp2"', 'Authorization: [Redacted]'],
  ['curl -H "Cookie: a=x7Kp2==" -X POST', 'curl -H "Cookie: [Redacted]" -X POST'],
])('hides the quoted values of the header %s', (text, expected) => expect(copy(text)).toBe(expected));

it('hides a secret anywhere in JSON, however often that is put in a string, and keeps it JSON', () => {
  const secret = fc.string().map((text) => `CANARY${text}CANARY`);
  const holder = fc.oneof(secret, fc.tuple(secret, secret), fc.record({ a: secret, b: fc.tuple(secret) }));
  check(
    fc.property(
      fc.string(),
      holder,
      fc.integer({ min: 1, max: 3 }),
      fc.constantFrom(0, 2),
      (note, password, times, indent) => {
        let text: unknown = { note, password, after: 'kept' };
        for (let count = 0; count < times; count++) text = JSON.stringify(count ? { body: text } : text, null, indent);
        let read = JSON.parse(copy(text));
        for (let count = 1; count < times; count++) read = JSON.parse(read.body);
        expect([read.password, read.after]).toEqual(['[Redacted]', 'kept']);
      },
    ),
  );
});

it('changes nothing more on a second pass', () => {
  const piece = fc.constantFrom(
    '"token"',
    ':',
    '=',
    '"a"',
    'token',
    '&',
    ' ',
    '{',
    '}',
    'Bearer x7',
    '?code=abcd',
    JWT,
  );
  check(
    fc.property(fc.array(piece, { maxLength: 6 }), (pieces) => {
      const once = copy(pieces.join(' '));
      expect(copy(once)).toBe(once);
    }),
  );
});

it.each([
  `input=${encodeURIComponent('{"token":"CANARY"}')}`,
  `next=${encodeURIComponent('/cb?access_token=CANARY')}`,
  `${encodeURIComponent('user[password]')}=CANARY`,
])('hides %s in a request that has details as in one that has none', (query) => {
  const { log, last } = setUp();
  const request = { method: 'GET', url: `/a?q=%c3%a9&${query}`, status: 200, duration: 1 };
  logRequest(log, request);
  const plain = formatMessage(last());
  logRequest(log, { ...request, details: { a: 1 } });
  expect(plain).not.toContain('CANARY');
  expect([formatMessage(last()), last().args[1]]).toEqual([`${plain} { a: 1 }`, { a: 1 }]);
});

it('says that a long format string with a secret was cut', () => {
  const { log, last } = setUp();
  log.info(`/a?user%%5Bpassword%%5D=CANARY ${'x'.repeat(20_000)}`, 1);
  expect(formatMessage(last())).toMatch(/^\S+=\[Redacted] x+… more 1$/);
});
