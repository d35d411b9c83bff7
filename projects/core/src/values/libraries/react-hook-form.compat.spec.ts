import { createFormControl } from 'react-hook-form';
import { setUp } from '../../spec-support';

it("shows why a password is invalid, and hides the form's password", async () => {
  const form = createFormControl({ defaultValues: { password: 'hunter2' } });
  form.register('password', { minLength: { value: 8, message: 'Too short' } });
  const onInvalid = jest.fn();
  await form.handleSubmit(() => {}, onInvalid)();

  const copy = setUp().copy({ errors: onInvalid.mock.calls[0][0], values: form.getValues() });
  expect(copy).toMatchObject({
    errors: { password: { type: 'minLength', message: 'Too short' } },
    values: { password: '[Redacted]' },
  });
  expect(JSON.stringify(copy)).not.toContain('hunter2');
});
