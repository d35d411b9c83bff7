import '@angular/compiler';
import { HttpHeaders, HttpParams, HttpRequest } from '@angular/common/http';
import { Component, inject, Injectable, resource, signal, ViewChildren } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { FormControl, FormGroup, FormsModule, NgForm, NgModel, ReactiveFormsModule, Validators } from '@angular/forms';
import { form, minLength } from '@angular/forms/signals';
import { MatBottomSheet } from '@angular/material/bottom-sheet';
import { MatDialog, MatDialogRef } from '@angular/material/dialog';
import { MatSnackBar } from '@angular/material/snack-bar';
import { By } from '@angular/platform-browser';
import { BrowserTestingModule, platformBrowserTesting } from '@angular/platform-browser/testing';
import { ActivatedRoute, provideRouter, Router } from '@angular/router';
import { RouterTestingHarness } from '@angular/router/testing';
import { signalStore, withState } from '@ngrx/signals';
import { provideStore, Store } from '@ngrx/store';
import { BehaviorSubject, defer, Subject } from 'rxjs';
import { formatMessage, toJsonLine } from 'trueline';
import { provideTestLogger, TEST_HUB } from 'trueline/angular/testing';
import { Logger } from '../index';

TestBed.initTestEnvironment(BrowserTestingModule, platformBrowserTesting());

beforeEach(() => TestBed.configureTestingModule({ providers: [provideTestLogger()] }));

function text(value) {
  TestBed.inject(Logger).info(value);
  const entry = TestBed.inject(TEST_HUB).logged().at(-1);
  expect(toJsonLine(entry)).not.toContain('hunter2');
  return formatMessage(entry);
}

async function render(component) {
  const fixture = TestBed.createComponent(component);
  await fixture.whenStable();
  const find = (directive) =>
    fixture.debugElement.queryAll(By.directive(directive)).map((each) => each.injector.get(directive));
  return { instance: fixture.componentInstance, find };
}

it('shows a routed component whole: its route, the router and its stores', async () => {
  const CartStore = signalStore({ providedIn: 'root' }, withState({ items: ['tea'] }));
  @Injectable({ providedIn: 'root' })
  class Api {}
  @Component({ template: '' })
  class Order {
    route = inject(ActivatedRoute);
    router = inject(Router);
    store = inject(Store);
    cart = inject(CartStore);
    api = inject(Api);
    last = 1;
  }
  const routes = [{ path: 'orders/:id', component: Order, data: { title: 'Order' } }];
  TestBed.configureTestingModule({ providers: [provideRouter(routes), provideStore({ count: () => 3 })] });
  const order = await (await RouterTestingHarness.create()).navigateByUrl('/orders/7?tab=a&code=hunter2#top', Order);

  const route =
    "{ path: 'orders/:id', url: 'orders/7', params: { id: '7' }, queryParams: { tab: 'a', code: [Redacted] }, " +
    "fragment: 'top', data: { title: 'Order' }, outlet: 'primary' }";
  expect(text(order)).toBe(
    `Order { route: ActivatedRoute ${route}, router: Router { url: '/orders/7?tab=a&code=[Redacted]', navigated: true }, ` +
      `store: Store { state: { count: 3 } }, cart: ${CartStore.name} { items: Signal { value: ['tea'] } }, api: '[Api]', last: 1 }`,
  );
  expect(text(order.router.routerState)).toBe("RouterState { url: '/orders/7?tab=a&code=[Redacted]' }");
  expect(text(order.route.snapshot)).toBe(`ActivatedRouteSnapshot ${route}`);
});

it("keeps a secret parameter out of a route's URL", async () => {
  @Component({ template: '' })
  class Reset {
    route = inject(ActivatedRoute);
  }
  TestBed.configureTestingModule({ providers: [provideRouter([{ path: 'reset/:token', component: Reset }])] });
  const reset = await (await RouterTestingHarness.create()).navigateByUrl('/reset/hunter2', Reset);
  expect(text(reset)).toContain("path: 'reset/:token', url: undefined, params: { token: [Redacted] }");
});

it('shows the parts of a request, with what is still to be applied to them', () => {
  const params = new HttpParams()
    .set('password', 'hunter2')
    .append('tag', 'a')
    .append('tag', 'b')
    .set('code', 'hunter2');
  const request = new HttpRequest('POST', '/login', { password: 'hunter2' }, { params }).clone({
    setHeaders: { Authorization: 'hunter2', Accept: '*/*' },
  });
  expect([text(request), text(params), text(new HttpHeaders('Accept: text/html'))]).toEqual([
    "HttpRequest { method: 'POST', url: '/login?password=[Redacted]&tag=a&tag=b&code=[Redacted]', " +
      "headers: HttpHeaders { Authorization: [Redacted], Accept: '*/*' }, body: { password: [Redacted] } }",
    "HttpParams { password: [Redacted], tag: ['a', 'b'], code: [Redacted] }",
    "HttpHeaders { Accept: 'text/html' }",
  ]);
});

describe("a password's value is secret, and why it is invalid is not", () => {
  const TOO_SHORT = '{ minlength: { requiredLength: 8, actualLength: 7 } }';

  it('in a template-driven form, by its name or by its input', async () => {
    @Component({
      imports: [FormsModule],
      template: `<form>
        <input name="user" ngModel="bo" />
        <input name="password" ngModel="hunter2" minlength="8" />
        <input name="pin" type="password" [(ngModel)]="model.pin" pattern="[0-9]+" />
      </form>`,
    })
    class Login {
      model = { pin: 'hunter2!' };
    }
    const { instance, find } = await render(Login);
    const notDigits = "{ pattern: { requiredPattern: '^[0-9]+$', actualValue: '[The value]' } }";
    expect([...find(NgForm), ...find(NgModel), instance].map(text)).toEqual([
      "NgForm { value: { user: 'bo', password: [Redacted], pin: [Redacted] }, status: 'INVALID', " +
        `errors: { password: ${TOO_SHORT}, pin: ${notDigits} } }`,
      "NgModel { name: 'user', value: 'bo', status: 'VALID', errors: null }",
      `NgModel { name: 'password', value: [Redacted], status: 'INVALID', errors: ${TOO_SHORT} }`,
      `NgModel { name: 'pin', value: [Redacted], status: 'INVALID', errors: ${notDigits} }`,
      'Login { model: { pin: [Redacted] } }',
    ]);
  });

  it('in a reactive form, and in a control that a component holds', async () => {
    @Component({ imports: [ReactiveFormsModule], template: '' })
    class Login {
      group = new FormGroup({ passwords: new FormGroup({ first: new FormControl('hunter2') }) });
      password = new FormControl('hunter2', Validators.minLength(8));
    }
    const { instance } = await render(Login);
    expect(text(instance)).toContain(
      `password: FormControl { name: 'password', value: [Redacted], status: 'INVALID', errors: ${TOO_SHORT} }`,
    );
    expect(text(instance.group.get('passwords.first'))).toMatch(
      /^FormControl { name: 'passwords.first', value: \[Redacted]/,
    );
  });

  it('in a signal form', () => {
    const login = TestBed.runInInjectionContext(() =>
      form(signal({ user: 'bo', password: 'hunter2' }), (path) => minLength(path.password, 8)),
    );
    const errors = "errors: [{ field: 'password', kind: 'minLength', message: undefined, minLength: 8 }]";
    expect([login, login(), login.password].map(text)).toEqual([
      ...Array(2).fill(`Field { value: { user: 'bo', password: [Redacted] }, valid: false, ${errors} }`),
      `Field { name: 'password', value: [Redacted], valid: false, ${errors} }`,
    ]);
  });
});

it('shows resources and query lists', async () => {
  @Component({ template: '<p #line></p>' })
  class Orders {
    @ViewChildren('line') lines;
    found = resource({ loader: async () => [7] });
    failed = resource({ loader: () => Promise.reject(Error('gone')) });
  }
  const { instance } = await render(Orders);
  expect([instance.found, instance.failed, instance.lines].map(text)).toEqual([
    "Resource { status: 'resolved', value: [7] }",
    "Resource { status: 'error', error: Error: gone }",
    'QueryList { items: [ElementRef { nativeElement: <p> }] }',
  ]);
});

it('shows what a stream holds, and never subscribes', () => {
  const start = jest.fn();
  expect([new BehaviorSubject({ id: 7 }), new Subject(), defer(start)].map(text)).toEqual([
    'BehaviorSubject { value: { id: 7 } }',
    'Subject { observed: false, isStopped: false }',
    'Observable { [Unreadable] }',
  ]);
  expect(start).not.toHaveBeenCalled();
});

it('lets a serializer that the app adds later come first', () => {
  TestBed.inject(Logger);
  TestBed.inject(TEST_HUB).addSerializer((value) => (value instanceof Subject ? 'mine' : undefined));
  expect(text(new Subject())).toBe('mine');
});

it("does not take an app's data for a stream or a resource", async () => {
  class Page {
    hasValue = true;
    status = 'ready';
    isLoading = false;
  }
  @Component({ template: '' })
  class Signup {
    model = { subscribe: true };
    page = new Page();
  }
  const warn = jest.spyOn(console, 'warn');
  expect(text((await render(Signup)).instance)).toBe(
    "Signup { model: { subscribe: true }, page: Page { hasValue: true, status: 'ready', isLoading: false } }",
  );
  expect(warn).not.toHaveBeenCalled();
});

it("keeps Angular's internals out of a dialog, a snack bar and a bottom sheet", () => {
  @Component({ template: '' })
  class Confirm {
    ref = inject(MatDialogRef, { optional: true });
    count = 2;
  }
  const { componentRef } = TestBed.inject(MatDialog).open(Confirm, { id: 'pay' });
  expect(text(componentRef)).toBe(
    "ComponentRef { instance: Confirm { ref: MatDialogRef { id: 'pay', disableClose: false }, count: 2 } }",
  );
  for (const ref of [TestBed.inject(MatSnackBar).open('Paid'), TestBed.inject(MatBottomSheet).open(Confirm)]) {
    expect(text(ref)).toContain('[OverlayRef]');
    expect(text(ref)).not.toMatch(/LView|_views/);
  }
});

it("shows no state as the value of a store's selection", () => {
  TestBed.configureTestingModule({ providers: [provideStore({ count: () => 3 })] });
  expect(text(TestBed.inject(Store).select('count'))).toBe('Observable { [Unreadable] }');
});

it('shows a signal under a secret name while it holds no secret', () => {
  const Session = signalStore({ providedIn: 'root' }, withState({ hasToken: true, token: null, password: 'hunter2' }));
  expect(text(TestBed.inject(Session))).toContain(
    '{ hasToken: Signal { value: true }, token: Signal { value: null }, password: [Redacted] }',
  );
});
