import '@angular/compiler';
import { createAction, props } from '@ngrx/store';
import { createHub } from 'trueline';

function recordedPayloadOf(action: object) {
  const hub = createHub({ console: false });
  hub.logger('Store').info(action);
  return hub.history.entries()[0].args[0].payload;
}

describe.each([
  ['[Auth] Token Refreshed', '[Redacted]'],
  ['auth/setToken', '[Redacted]'],
  ['user/set_password', '[Redacted]'],
  ['[Auth] City Changed', 'text'],
  ['auth/resetPassword/rejected', 'text'],
  ['forgotPassword/setEmail', 'text'],
])('the payload of %s is recorded as %s', (type, expected) => {
  it('in an NgRx action', () => {
    expect(recordedPayloadOf(createAction(type, props<{ payload: string }>())({ payload: 'text' }))).toBe(expected);
  });

  // An NGXS action is the app's own class. It takes nothing from the library.
  it('in an NGXS action', () => {
    class Action {
      static type = type;
      payload = 'text';
    }
    expect(recordedPayloadOf(new Action())).toBe(expected);
  });
});
