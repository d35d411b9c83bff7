import { createHash, generateKeyPairSync } from 'node:crypto';
import fc from 'fast-check';
import { formatMessage } from '../index';
import { check, setUp } from '../spec-support';

const { copy } = setUp();

function messageOf(...args: unknown[]) {
  const { log, last } = setUp();
  log.info(...args);
  return formatMessage(last());
}

/** Random letters and digits. The keys are made here, so that no scanner takes this file for a leak. */
const randomText = (length: number, seed: unknown = '') =>
  createHash('sha512').update(`${seed}`).digest('base64').replace(/\W/g, '').slice(0, length);

describe("a vendor's key", () => {
  const KEYS = [
    `AKIA${randomText(16).toUpperCase()}`,
    `SG.${randomText(22)}.${randomText(43)}`,
    `xoxb-1234567890-1234567890123-${randomText(24)}`,
    `1234567890:AA${randomText(33)}`,
    ...'AIza ya29. GOCSPX- sk- sk-proj- sk-ant-api03- sk_live_ rk_test_ whsec_ ghp_ gho_ github_pat_ glpat- npm_ pypi- hf_ dop_v1_ shpat_ sb_secret_ pi_3Mtw_secret_ 1//0 xai-'
      .split(' ')
      .map((prefix) => prefix + randomText(35, prefix)),
  ];

  it.each(KEYS)('is hidden wherever it stands (%#)', (key) => {
    const places = (text: string) => [
      text,
      `/x?key=${text}&a=1`,
      `/go?to=%2Fx%3Fk%3D${text}`,
      `Bad key "${text}".`,
      JSON.stringify({ output: `Created\n${text}` }),
    ];
    expect(copy({ value: places(key) })).toEqual({ value: places('[Redacted]') });
  });

  it.each([
    'sk-loading-spinner-large',
    'npm_config_registry_url',
    'ASIA_PACIFIC_SOUTH_EAST',
    `pk_live_${randomText(24)}`,
    `task-${randomText(24)}`,
  ])('is not %s', (text) => expect(copy(text)).toBe(text));
});

describe('a PEM block', () => {
  const { privateKey, publicKey } = generateKeyPairSync('ec', { namedCurve: 'P-256' });

  it.each([{ type: 'pkcs8' }, { type: 'sec1', cipher: 'aes-128-cbc', passphrase: 'tea' }])(
    'is hidden as %j',
    (form) => {
      const pem = privateKey.export({ format: 'pem', ...form });
      for (const text of [`${pem} failed`, `${JSON.stringify(pem)} failed`])
        expect(copy(text)).toMatch(/^"?-----BEGIN [A-Z ]+-----\[Redacted]-----END [A-Z ]+-----\S*\s+failed$/);
      expect(copy(pem.slice(0, 120))).toMatch(/-----\[Redacted]$/);
      expect(copy(copy(`${pem} failed`))).toBe(copy(`${pem} failed`));
    },
  );

  it('stays if it is public', () => {
    const pem = publicKey.export({ format: 'pem', type: 'spki' });
    expect(copy(pem)).toBe(pem);
  });
});

describe('a card number', () => {
  it.each([
    '4242424242424242',
    '4242 4242 4242 4242',
    '5555-5555-5555-4444',
    '2223+0031+2200+3222',
    '3782 822463 10005',
    '30569309025904',
    '6011111111111117',
    '3566002020360505',
    '6200000000000005',
  ])('is hidden as %s', (number) => expect(copy(`paid by ${number} 12/28`)).toBe('paid by [Redacted] 12/28'));

  it('has exactly one check digit', () =>
    check(
      fc.property(fc.stringMatching(/^4\d{14}$/), (start) => {
        const copies = [...'0123456789'].map((digit) => copy(start + digit));
        expect(copies.filter((text) => text === '[Redacted]')).toHaveLength(1);
      }),
    ));

  it('is no id, time, hash or price', () => {
    const texts = fc.oneof(
      fc.uuid(),
      fc.integer({ min: 1e12, max: 2e12 }).chain((ms) => fc.constantFrom(`${ms}`, `${ms}123`, `${ms}123456`)),
      fc.date({ noInvalidDate: true }).map((date) => date.toISOString()),
      fc.nat().map((seed) => createHash('sha1').update(`${seed}`).digest('hex')),
      fc.stringMatching(/^(0\.4\d{15}|4\d{12}|4\d{17,18})$/),
    );
    check(
      fc.property(texts, (text) => expect(copy(`order: ${text}`)).toBe(`order: ${text}`)),
      1000,
    );
  });
});

describe('a label that ends in a secret name', () => {
  const LABELS = [
    'Refresh token:',
    '[Auth] res.refreshToken:',
    'refresh_token:',
    'Auth: token:',
    'Got API key:',
    'new password =',
  ];

  it.each(LABELS)('hides a token after %s', (label) => {
    for (const token of [
      'x7Kp2',
      `1//0g${randomText(60)}`,
      'qWeRtYuIoPaSdFgHjK',
      '550e8400-e29b-41d4-a716-446655440000',
    ]) {
      const messages = [messageOf(label, token), messageOf(`${label} ${token}`), messageOf(`${label} %s`, token)];
      expect(messages).toEqual(Array(3).fill(`${label} [Redacted]`));
    }
  });

  it.each([
    [['Refresh token', 'x7Kp2', 'next'], 'Refresh token [Redacted] next'],
    [['token: x7Kp2, user: u42'], 'token: [Redacted], user: u42'],
    [['Refresh token: "x7Kp2"'], 'Refresh token: "[Redacted]"'],
    [["Got the client secret: 'x7Kp2'"], "Got the client secret: '[Redacted]'"],
    [['Your PIN: 1234'], 'Your PIN: [Redacted]'],
    [['card cvc:', 314], 'card cvc: [Redacted]'],
    [['Sent the verification code', '0042'], 'Sent the verification code [Redacted]'],
  ])('hides the value in %j', (args, expected) => expect(messageOf(...args)).toBe(expected));

  it.each([
    'timeout',
    'invalid_grant',
    'auth/user-not-found',
    'STRIPE_SECRET_KEY',
    'the network is down',
    'TokenExpiredError: jwt expired',
    'NotAuthorizedException',
    'AuthSessionMissingError',
    '"timeout"',
    401,
    'https://auth.test/v2',
    '2026-01-02T03:04:05Z',
  ])('keeps %j', (reason) => {
    const label = 'Failed to refresh token:';
    const messages = [messageOf(label, reason), messageOf(`${label} ${reason}`), messageOf(`${label} %s`, reason)];
    expect(messages).toEqual(Array(3).fill(`${label} ${reason}`));
  });

  it.each([
    [['Failed to refresh token: %o', { status: 500 }], 'Failed to refresh token: { status: 500 }'],
    [['timeToFirstToken:', 412], 'timeToFirstToken: 412'],
    [['Token of user:', 'u42x'], 'Token of user: u42x'],
    [['status code:', 404], 'status code: 404'],
  ])('keeps the value in %j', (args, expected) => expect(messageOf(...args)).toBe(expected));
});
