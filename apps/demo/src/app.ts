import { Component, inject } from '@angular/core';
import { Logger, LogOverlay } from 'trueline/angular';
import { Lab } from './lab/lab';
import { ReviewsHost } from './reviews/reviews-host';
import { Shop } from './shop/shop';
import { Story } from './story';

@Component({
  selector: 'demo-app',
  imports: [Lab, ReviewsHost, Shop, Story],
  template: `
    <header>
      <h1>Kettle &amp; Co</h1>
      <p>The Trueline demo. Open DevTools too: each message links to the line that logged it.</p>
      <button class="primary" (click)="overlay.toggle()">Logs <kbd>Ctrl+\`</kbd></button>
    </header>
    <demo-story />
    <main>
      <demo-shop />
      <demo-reviews />
      <demo-lab />
    </main>
  `,
})
export class App {
  protected readonly overlay = inject(LogOverlay);

  constructor() {
    inject(Logger).info('Shop opened', { language: navigator.language, width: innerWidth });
    if (DEBUG_LOGS) inject(Logger).debug('This message is not in the production bundle');
  }
}
