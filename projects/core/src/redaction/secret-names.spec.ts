import fc from 'fast-check';
import { check, setUp } from '../spec-support';

const { copy } = setUp();
const HIDDEN = '[Redacted]';

it.each([
  ...[
    'cvc',
    'CVV2',
    'cvn',
    'csc',
    'cardCode',
    'cardSecurityCode',
    'cardnumber',
    'card_number',
    'pin',
    'smsPin',
    'PIN_CODE',
    'ssn',
  ],
  ...['socialSecurityNumber', 'otp', 'email_otp', 'totp', 'ConfirmationCode', 'mfaCode', 'oneTimeCode'],
  ...['password', 'passwordRepeat', 'password2', 'secretCode', 'smsToken', 'resetPassword'],
])('hides the digits under %s', (key) => {
  expect(copy([{ [key]: '1234' }, { [key]: 1234 }, `?${key}=1234`, `{"${key}":1234}`])).toEqual([
    { [key]: HIDDEN },
    { [key]: HIDDEN },
    `?${key}=${HIDDEN}`,
    `{"${key}":"${HIDDEN}"}`,
  ]);
});

it.each([
  { passwordMinLength: 8, MinimumPasswordLength: 12, passwordAttempts: 3, passwordStrength: 'weak' },
  { timeToFirstToken: 1412, cost_per_token: 0.00002, secretCount: 2000 },
  { passwordChangedAt: '2026-01-02T03:04:05Z', secret_expires_at: 1700000000, passwordError: 'Too short' },
  { forgotPassword: { loading: false, step: 'sent', retries: 2, email: 'bo@shop.test', error: { status: 404 } } },
  { theme: { token: { colorPrimary: '#1677ff', fontSize: 14, motion: '0.2s', shadow: '0 1px 2px red' } } },
  { token: { colorText: 'rgba(0,0,0,0.88)' }, maxTokens: 16_384, tokens: ['Hello', 7], text: 'Total tokens: 16384' },
  { password: 'password must be at least 20 characters' },
  { fromToken: { symbol: 'USDC', decimals: 6 } },
  { nextPageToken: 'CiAKGjBpNDd2Nmp2', NextToken: 'x7Kp2', continuationToken: 'x7Kp2' },
  { errors: { password: ['is too short'], token: 'Required' } },
  { fieldErrors: { password: ['Mindestens 8 Zeichen'] } },
  { password: ['This field must not be blank.'] },
  { password: { _errors: ['Too small'] }, newPassword: [{ message: 'Too common' }] },
  { pin: { lat: 59.9, lng: 10.7 }, gpioPin: 13, spin: 'fast' },
  { text: '?timeToFirstToken=412&pageToken=x7Kp2 {"passwordMinLength":8}' },
])('keeps %j', (value) => expect(copy(value)).toEqual(value));

it.each([
  [{ token: { access: 'x7Kp2', type: 'Bearer', ttl: 3600 } }, { token: { access: HIDDEN, type: 'Bearer', ttl: 3600 } }],
  [{ token: { value: 'abc', bytes: Buffer.from('a') } }, { token: { value: HIDDEN, bytes: HIDDEN } }],
  [{ changePassword: { old: 'letmein', step: 2 } }, { changePassword: { old: HIDDEN, step: 2 } }],
  [{ tokens: { access: 'x7Kp2', expiresIn: 3600 } }, { tokens: { access: HIDDEN, expiresIn: 3600 } }],
  [{ token: { url: 'https://shop.test/r/x7Kp2' } }, { token: { url: HIDDEN } }],
  [{ errors: { token: 'Token x7Kp2 has expired' } }, { errors: { token: HIDDEN } }],
  [{ passwordStrength: { score: 1, word: 'sunshine' } }, { passwordStrength: { score: 1, word: HIDDEN } }],
  [{ forgotPassword: { code: 123456 } }, { forgotPassword: { code: HIDDEN } }],
  [
    { passwordHistory: ['letmein'], secretBytes: [7] },
    { passwordHistory: [HIDDEN], secretBytes: [HIDDEN] },
  ],
  [
    { errors: { password: 'hunter2' }, secretId: 'x7Kp2' },
    { errors: { password: HIDDEN }, secretId: HIDDEN },
  ],
  [{ password: { message: 'Too short', value: 'a b' } }, { password: { message: 'Too short', value: HIDDEN } }],
])('judges the members of %j', (value, expected) => expect(copy(value)).toEqual(expected));

it.each([
  ['password', ['correct horse battery staple']],
  ['password', { step: 1 }],
  ['accessToken', { type: 'Bearer' }],
  ['credentials', { name: 'bo' }],
  ['secretKey', [1, 2]],
  ['token', Buffer.from('a')],
  ['token', ['abc']],
  ['developerToken', 'abc'],
  ['FB_PAGE_TOKEN', 'abc'],
  ['passwords', ['my dog is rex']],
  ['password', 'you must be joking'],
  ['password', 'password must not be "Hunter2!x"'],
])('hides all of %s: %j', (key, value) => expect(copy({ [key]: value })).toEqual({ [key]: HIDDEN }));

it('hides a password of any form at any depth below a key that mentions one', () => {
  const outerKey = fc.constantFrom('changePassword', 'passwordForm', 'passwordConfirm', 'secretAnswers');
  const innerKeys = fc.array(fc.constantFrom('old', 'new', 'value', 'fields', 0), { maxLength: 3 });
  check(
    fc.property(outerKey, innerKeys, fc.string(), (key, keys, text) => {
      const value = keys.reduce((inner, each) => (each ? { [each]: inner } : [inner]), `canary${text}`);
      expect(JSON.stringify(copy({ [key]: value, after: 'x7Kp2' }))).toMatch(/^(?!.*canary).*x7Kp2/s);
    }),
  );
});
