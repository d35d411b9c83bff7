import { Component, computed, inject } from '@angular/core';
import { formatMessage } from 'trueline';
import { injectLogHistory, LogOverlay } from 'trueline/angular';

/** Tells a visitor what to try, and shows the last thing that was logged, so that no button seems to do nothing. */
@Component({
  selector: 'demo-story',
  template: `
    <ol>
      <li>Add some tea.</li>
      <li>Check out. It fails.</li>
      <li><button class="link" (click)="overlay.open()">Open the logs</button> at the error.</li>
      <li>Share a report.</li>
    </ol>
    <output [class]="last()?.level">Last logged: {{ lastText() }}</output>
  `,
})
export class Story {
  protected readonly overlay = inject(LogOverlay);
  private readonly entries = injectLogHistory('-context:steps -context:network');
  protected readonly last = computed(() => this.entries().at(-1));
  protected readonly lastText = computed(() => {
    const entry = this.last();
    return entry && formatMessage(entry);
  });
}
