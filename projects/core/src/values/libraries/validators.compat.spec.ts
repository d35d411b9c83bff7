import Ajv from 'ajv';
import { MinLength, validateSync } from 'class-validator';
import fc from 'fast-check';
import Joi from 'joi';
import * as superstruct from 'superstruct';
import * as valibot from 'valibot';
import * as yup from 'yup';
import { z } from 'zod';
import { describeValue, formatMessage, toJsonLine, toTextLine } from '../../index';
import { check, setUp } from '../../spec-support';

const NEVER_MET = /^!$/;

function thrownBy(work: () => unknown) {
  try {
    return work();
  } catch (error) {
    return error;
  }
}

const valibotSchema = (key: string) =>
  valibot.object({ [key]: valibot.pipe(valibot.string(), valibot.regex(NEVER_MET)) });

/** Each rejects `data[key]`. */
const VALIDATORS: Record<string, (key: string, data: Record<string, string>) => unknown> = {
  "valibot's result": (key, data) => valibot.safeParse(valibotSchema(key), data),
  "valibot's error": (key, data) => thrownBy(() => valibot.parse(valibotSchema(key), data)),
  Joi: (key, data) => Joi.object({ [key]: Joi.string().pattern(NEVER_MET) }).validate(data),
  Ajv(key, data) {
    const schema = { type: 'object', properties: { [key]: { type: 'string', pattern: NEVER_MET.source } } };
    const validate = new Ajv({ verbose: true }).compile(schema);
    validate(data);
    return validate.errors;
  },
  superstruct: (key, data) =>
    superstruct.validate(data, superstruct.object({ [key]: superstruct.pattern(superstruct.string(), NEVER_MET) }))[0],
  'class-validator'(key, data) {
    class Form {}
    MinLength(99)(Form.prototype, key);
    return validateSync(Object.assign(new Form(), data));
  },
  yup: (key, data) =>
    thrownBy(() => yup.object({ [key]: yup.string().matches(NEVER_MET) }).validateSync(data, { abortEarly: false })),
  zod: (key, data) => z.object({ [key]: z.string().regex(NEVER_MET) }).safeParse(data, { reportInput: true }).error,
  'an error around one'(key, data) {
    const { error } = Joi.object({ [key]: Joi.string().pattern(NEVER_MET) }).validate(data);
    return Error(`Bad request: ${error?.message}`, { cause: error });
  },
};

function outputsOf(value: unknown) {
  const { log, last } = setUp();
  log.error('invalid', value);
  return `${toJsonLine(last())} ${toTextLine(last())}`;
}

describe.each(Object.entries(VALIDATORS))('%s', (_name, reject) => {
  it('hides a rejected password, and keeps its field', () => {
    const password = fc.string().map((text) => `CANARY${text}CANARY`);
    check(
      fc.property(password, (newPassword) => {
        const outputs = outputsOf(reject('newPassword', { newPassword }));
        expect(outputs).not.toContain('CANARY');
        expect(outputs).toContain('newPassword');
      }),
      10,
    );
  });

  it('keeps the input of any other field', () => expect(outputsOf(reject('city', { city: 'Oslo' }))).toContain('Oslo'));
});

it("keeps a password out of yup's error, and the reason in", async () => {
  const { log, last } = setUp();
  const schema = yup.object({ password: yup.string().min(8) });
  log.error(await schema.validate({ password: 'hunter2' }, { abortEarly: false }).catch((error) => error));
  expect(toJsonLine(last())).not.toContain('hunter2');
  expect(formatMessage(last())).toContain('password must be at least 8 characters');
});

it('keeps the reason whole beside a password of one letter', () => {
  const { copy } = setUp();
  const { message } = copy(VALIDATORS["valibot's error"]('password', { password: 'e' }));
  expect(message).toBe('Invalid format: Expected /^!$/ but received [Redacted]');
});

it("does not take a server's response for a validation error because its URL has a secret name", () => {
  const answer = { message: 'Sent "bo"', path: '/reset-password', data: 'bo' };
  expect(setUp().copy(answer)).toEqual(answer);
});

it("shows the name and the message of zod's error", () => {
  const { error } = z.object({ email: z.string() }).safeParse({});
  expect(describeValue(setUp().copy(error)).label).toMatch(/^ZodError: [^]*email/);
});

it('hides the password that yup compares a confirmation with', () => {
  const schema = yup.object({ confirmPassword: yup.string().oneOf([yup.ref('password')], 'must match') });
  const outputs = outputsOf(thrownBy(() => schema.validateSync({ password: 'CANARY', confirmPassword: 'other' })));
  expect(outputs).toContain('must match');
  expect(outputs).not.toContain('CANARY');
});
