import { Component } from '@angular/core';
import { of } from 'rxjs';
import { formatMessage } from 'trueline';
import { injectLogger, injectLogHistory } from 'trueline/angular';
import { logInterceptor } from 'trueline/angular/http';
import { withRouterLogging } from 'trueline/angular/router';

@Component({
  selector: 'app-root',
  standalone: true,
  template:
    '<button (click)="add()">Add</button><button (click)="fail()">Fail</button><output>{{ history() }}</output>',
})
export class App {
  private readonly log = injectLogger('Cart');
  private readonly entries = injectLogHistory('context:Cart');
  /** So that these entries are built with each version of Angular. */
  protected readonly others = [logInterceptor(), withRouterLogging()];

  constructor() {
    this.log.info('started');
  }

  protected add(): void {
    this.log.warn('added %s', 'tea');
  }

  protected fail(): void {
    of(1).subscribe(() => {
      throw Error('in a subscriber');
    });
  }

  protected history(): string {
    return this.entries().map(formatMessage).join();
  }
}
