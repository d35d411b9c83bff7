import { HttpClient } from '@angular/common/http';
import { Component, inject } from '@angular/core';
import { hub, style } from 'trueline';
import { injectLogger, LogLevels } from 'trueline/angular';
import { PRODUCTS } from '../shop/product';

@Component({
  selector: 'demo-lab',
  template: `
    <section>
      <h2>Try a feature</h2>
      <div class="buttons">
        @for (experiment of experiments; track experiment[0]) {
          <button (click)="experiment[1]()">{{ experiment[0] }}</button>
        }
        <button (click)="dialog.showModal()">Modal dialog</button>
        <button (click)="levels.set(levels.get() === 'trace' ? 'warn' : 'trace')">Level: {{ levels.get() }}</button>
      </div>
      <dialog #dialog>
        <p>The overlay still works over a modal dialog.</p>
        <button (click)="dialog.close()">Close</button>
      </dialog>
    </section>
  `,
})
export class Lab {
  private readonly log = injectLogger('Lab');
  private readonly http = inject(HttpClient);
  protected readonly levels = inject(LogLevels);

  protected readonly experiments = Object.entries({
    'Odd values': () => {
      const order: Record<string, unknown> = { id: 10n, at: new Date(), tags: new Set(['gift']), password: 'hunter2' };
      order['self'] = order;
      this.log.info('Any value', order, new Map([['tea', /sen+cha/i]]), document.body);
    },
    Styles: () => {
      this.log.info('%cPaid%c in %cfull', style('bg-green', 'bold'), style(), style('purple', 'italic'));
    },
    Table: () => {
      this.log.table(PRODUCTS, ['name', 'price']);
    },
    'Group and timer': () => {
      this.log.group('Packing');
      this.log.time('packed');
      for (const { name } of PRODUCTS.slice(0, 2)) this.log.debug('Wrapping %s', name);
      this.log.timeEnd('packed');
      this.log.groupEnd();
    },
    Repeats: () => {
      for (let count = 0; count < 5; count++) this.log.warn('Still waiting for the kettle');
    },
    Trace: () => {
      this.log.trace('How did we get here?');
    },
    'Burst of 10,000': () => {
      const undo = hub.configure({ console: false });
      for (let cup = 1; cup <= 10_000; cup++) this.log.debug('Poured cup %d', cup);
      undo();
    },
    'Failed request': () =>
      this.http
        .post('api/orders?token=abc123', { items: [] })
        .subscribe({ error: () => this.log.warn('The order was refused') }),
    'Uncaught error': () => setTimeout(() => JSON.parse('{ not json')),
    'Plain console.log': () => {
      console.log('From code that has never heard of Trueline');
    },
    'Muted noise': () => {
      console.log('[chat widget] ping');
    },
  });
}
