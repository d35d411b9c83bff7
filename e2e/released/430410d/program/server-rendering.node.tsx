import '@angular/compiler';
import { test } from 'node:test';
import { Component, inject, provideZonelessChangeDetection } from '@angular/core';
import { bootstrapApplication, type BootstrapContext } from '@angular/platform-browser';
import { provideServerRendering, renderApplication } from '@angular/platform-server';
import type { ReactNode } from 'react';
import { renderToString } from 'react-dom/server';
import { configure, hub } from 'trueline';
import { injectLogger, LOG_HUB, provideLogger, withOverlay } from 'trueline/angular';
import { installOverlay } from 'trueline/overlay';
import { DebugOverlay, useConsole, useLogHistory } from 'trueline/react';
import { contains, lacks, same } from './support/expect';
import { messages, only } from './support/history';

configure({ console: false });

@Component({ selector: 'app-root', template: 'Entries: {{ history.entries().length }}' })
class App {
  readonly history = inject(LOG_HUB).history;

  constructor() {
    injectLogger('App').info('by Angular');
  }
}

test('each Angular request has a hub of its own', async () => {
  const providers = [provideZonelessChangeDetection(), provideServerRendering(), provideLogger(withOverlay())];
  const bootstrap = (context: BootstrapContext) => bootstrapApplication(App, { providers }, context);
  const render = (): Promise<string> => renderApplication(bootstrap, { document: '<app-root></app-root>' });
  contains(await render(), 'Entries: 1<');
  contains(await render(), 'Entries: 1<');
  lacks(messages(hub), 'by Angular');
});

test('React logs on a server, with an empty history and no overlay', () => {
  function Page(): ReactNode {
    useConsole('Page').info('by React');
    return [useLogHistory().length, <DebugOverlay key="overlay" />];
  }
  same(renderToString(<Page />), '0');
  same(only(hub, 'by React').context, 'Page');
  // With no page, these must do nothing.
  const overlay = installOverlay();
  overlay.open();
  overlay.destroy();
});
