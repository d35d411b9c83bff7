import { HttpClient } from '@angular/common/http';
import { Component, inject } from '@angular/core';
import { toSignal } from '@angular/core/rxjs-interop';
import { injectLogger } from 'trueline/angular';
import { tapLog } from 'trueline/rxjs';
import { Cart } from './cart';
import { PRODUCTS } from './product';

@Component({
  selector: 'demo-shop',
  template: `
    <section>
      <h2>Shop <small class="angular">Angular</small></h2>
      <div class="products">
        @for (product of products; track product.sku) {
          <article>
            <span class="picture" aria-hidden="true">{{ product.picture }}</span>
            <h3>{{ product.name }}</h3>
            <p>€{{ product.price.toFixed(2) }}</p>
            <button (click)="cart.add(product, stock()?.[product.sku] ?? 0)" [attr.aria-label]="'Add ' + product.name">
              Add
            </button>
          </article>
        }
      </div>
      <footer>
        @if (cart.hasFailed()) {
          <b class="error" role="alert">Something went wrong.</b>
        } @else {
          <span>{{ cart.count() }} in the cart, €{{ cart.total().toFixed(2) }}</span>
        }
        <button class="primary" (click)="cart.checkOut()">Check out</button>
      </footer>
    </section>
  `,
})
export class Shop {
  protected readonly products = PRODUCTS;
  protected readonly cart = inject(Cart);
  protected readonly stock = toSignal(
    inject(HttpClient)
      .get<Record<string, number>>('stock.json')
      .pipe(tapLog(injectLogger('Shop'), 'stock')),
  );
}
