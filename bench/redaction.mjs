// How many secrets the default rules miss, and how many harmless values they hide, in the example payloads that GitHub
// and AWS publish on npm. The payloads are installed for the run, and are no part of this project.
import { mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createHub } from 'trueline';
import { installLocked } from '../e2e/support/consumer.mjs';
import { checkTarget, printFigure } from './report.mjs';

/** Model-labelled, from every key that has a word such as `key`, `token`, `code` or `secret`, or whose value was hidden. */
const SECRET_KEYS = `
  accessToken ActivationKey assertion authorizationToken client_secret ClientSecret clientSecret deviceCode GrantToken
  hashed_token idToken ImportToken KeyStorePassword LocalConsolePassword NewPassword OldPassword PASSWORD Password pem
  Plaintext PrivateKey PrivateKeyPlaintext RandomPassword RawSecretAccessKey refreshToken secret SECRET_HASH
  SecretAccessKey SecretString SecretToAuthenticateInitiator SecretToAuthenticateTarget SessionToken SharedSecret
  subjectToken temp_clone_token TemporaryPassword token TokenCode UnlockCode webhook_secret WebIdentityToken
`.match(/\w+/g);

const SIGNED_URL = /[?&](token|sig|(X-Amz-)?Signature)=/;

/** These only go down. */
const MAX_MISSED = 12;
const MAX_LOST = 341;

async function readPayloads() {
  const folder = mkdtempSync(join(tmpdir(), 'trueline-'));
  const read = (file) => JSON.parse(readFileSync(join(folder, 'node_modules', file), 'utf8'));
  try {
    await installLocked(folder, 'payloads');
    const events = read('@octokit/webhooks-examples/api.github.com/index.json').flatMap(({ examples }) => examples);
    const { examples } = read('@octokit/openapi/generated/api.github.com.json').components;
    const awsCalls = readdirSync(join(folder, 'node_modules/aws-sdk/apis'))
      .filter((file) => file.endsWith('.examples.json'))
      .flatMap((file) => Object.values(read(`aws-sdk/apis/${file}`).examples ?? {}).flat());
    const bodies = Object.values(examples).map(({ value }) => value);
    const all = [...events, ...bodies, ...awsCalls.flatMap(({ input, output }) => [input, output])];
    return all.filter((payload) => payload && typeof payload === 'object');
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

/** Each text and number in `value`, with its key, and whether its copy differs. */
function* valuesIn(value, copy, key) {
  if (value && typeof value === 'object') {
    for (const [name, member] of Object.entries(value))
      yield* valuesIn(member, copy?.[name], Array.isArray(value) ? key : name);
  } else if (typeof value === 'number' || (typeof value === 'string' && value)) {
    yield { key, isSecret: SECRET_KEYS.includes(key) || SIGNED_URL.test(value), isHidden: copy !== value };
  }
}

// No limit cuts a payload, so that only redaction changes it.
const hub = createHub({
  console: false,
  history: { size: 1, bytes: 1e9 },
  limits: { depth: 30, items: 1e4, string: 1e6, total: 1e8 },
});

const payloads = await readPayloads();
const values = payloads.flatMap((payload) => {
  hub.logger().info(payload);
  return [...valuesIn(payload, hub.history.entries()[0].args[0])];
});
const secrets = values.filter(({ isSecret }) => isSecret);
const missed = secrets.filter(({ isHidden }) => !isHidden);
const lost = values.filter(({ isSecret, isHidden }) => isHidden && !isSecret);

printFigure('payloads', payloads.length);
printFigure('secret values', secrets.length);
printFigure('harmless values', values.length - secrets.length);
checkTarget('secrets that stay', missed.length, MAX_MISSED);
console.log(`       under ${[...new Set(missed.map(({ key }) => key))].join(', ')}`);
checkTarget('harmless values that are hidden', lost.length, MAX_LOST);
