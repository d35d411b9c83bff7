import { HttpClient } from '@angular/common/http';
import { computed, inject, Injectable, signal } from '@angular/core';
import { firstValueFrom } from 'rxjs';
import { lazy } from 'trueline';
import { injectLogger } from 'trueline/angular';
import type { Product } from './product';

@Injectable({ providedIn: 'root' })
export class Cart {
  private readonly log = injectLogger('Cart', { cartId: 'c-204' });
  private readonly http = inject(HttpClient);
  private readonly items = signal<readonly Product[]>([]);
  readonly hasFailed = signal(false);
  readonly count = computed(() => this.items().length);
  readonly total = computed(() => this.items().reduce((sum, item) => sum + item.price, 0));

  add(product: Product, inStock: number): void {
    const left = inStock - this.items().filter((item) => item === product).length;
    if (left <= 0) {
      this.log.warn('%s is sold out', product.name);
      return;
    }
    this.hasFailed.set(false);
    this.items.update((items) => [...items, product]);
    this.log.info('Added %s', product.name, { sku: product.sku, price: product.price, left: left - 1 });
    this.log.debug(
      'Total',
      lazy(() => this.total()),
    );
  }

  async checkOut(): Promise<void> {
    const log = this.log.child('payment');
    const order = { items: this.items().map(({ sku }) => sku), amount: this.total(), card: { token: 'tok_9f2c' } };
    log.info('Charging €%s', order.amount.toFixed(2));
    try {
      await firstValueFrom(this.http.post('api/orders', order));
    } catch (cause) {
      log.error(new Error('Payment failed', { cause }));
      this.hasFailed.set(true);
    }
  }
}
