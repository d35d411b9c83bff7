import { FieldApi, FormApi } from '@tanstack/form-core';
import { setUp } from '../../spec-support';

// TanStack Form starts a timer that looks for its DevTools.
beforeAll(() => jest.useFakeTimers());
afterAll(() => jest.useRealTimers());

function copyOfField(name: string, options = {}) {
  const field = new FieldApi({ form: new FormApi({ defaultValues: { [name]: 'CANARY' } }), name });
  field.mount();
  return JSON.stringify(setUp(options).copy(field));
}

it.each(['password', 'cvc', 'apiKey'])('hides the value of the field %s', (name) =>
  expect(copyOfField(name)).not.toContain('CANARY'),
);

it("keeps any other field's value", () => expect(copyOfField('city')).toContain('CANARY'));
