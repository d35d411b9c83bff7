import { provideHttpClient } from '@angular/common/http';
import { inject, provideBrowserGlobalErrorListeners } from '@angular/core';
import { bootstrapApplication } from '@angular/platform-browser';
import { mute, type Decorator } from 'trueline';
import { provideLogger, withCapture, withDebugTools, withDecorator } from 'trueline/angular';
import { App } from './app';
import { Cart } from './shop/cart';

/** Adds the number of items in the cart to every error. */
const addCartSize: Decorator = ($delegate) => {
  const cart = inject(Cart);
  return { error: (...args) => $delegate.with({ cartSize: cart.count() }).error(...args) };
};

void bootstrapApplication(App, {
  providers: [
    provideLogger(
      { level: 'trace', history: { size: 20_000 }, overrides: { url: true } },
      withDecorator(addCartSize),
      withCapture(mute, { pattern: /^\[chat widget]/ }),
      withDebugTools({ production: 'on', prompt: true, about: { release: '1.4.2', user: 'tester-7' } }),
    ),
    provideBrowserGlobalErrorListeners(),
    provideHttpClient(),
  ],
});
