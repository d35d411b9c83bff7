import '@angular/compiler';
import { Component, DestroyRef, inject, output, TemplateRef, ViewChild, ViewContainerRef } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { FormsModule } from '@angular/forms';
import { BrowserTestingModule, platformBrowserTesting } from '@angular/platform-browser/testing';
import { createHub, toJsonLine } from 'trueline';
import { provideTestLogger, TEST_HUB } from 'trueline/angular/testing';
import { Logger } from '../../index';

TestBed.initTestEnvironment(BrowserTestingModule, platformBrowserTesting());

@Component({
  imports: [FormsModule],
  template: '<input type="password" [(ngModel)]="typed" /><ng-template #hint />',
})
class Login {
  typed = '';
  @ViewChild('hint', { read: TemplateRef }) template;
  @ViewChild('hint', { read: ViewContainerRef }) container;
  destroyRef = inject(DestroyRef);
  submitted = output();
}

async function typePassword() {
  TestBed.configureTestingModule({ providers: [provideTestLogger()] });
  const fixture = TestBed.createComponent(Login);
  await fixture.whenStable();
  const input = fixture.nativeElement.querySelector('input');
  input.value = 'hunter2';
  input.dispatchEvent(new Event('input'));
  await fixture.whenStable();
  expect(fixture.componentInstance.typed).toBe('hunter2');
  // The view still has the password, but the input no longer shows that it is one.
  input.value = '';
  return fixture.componentInstance;
}

describe.each(['template', 'container', 'destroyRef', 'submitted'])('the view behind `%s`', (member) => {
  it("is not opened by Angular's logger", async () => {
    const login = await typePassword();
    TestBed.inject(Logger).info(login[member]);
    const line = toJsonLine(TestBed.inject(TEST_HUB).logged()[0]);
    expect(line).toContain('"View"');
    expect(line).not.toContain('hunter2');
  });

  it('is not opened by a hub without the adapter, at any depth', async () => {
    const login = await typePassword();
    const hub = createHub({ console: false, limits: { depth: 12 } });
    hub.logger('Login').info({ anyKey: [login[member]] });
    const line = toJsonLine(hub.history.entries()[0]);
    expect(line.length).toBeLessThan(4000);
    expect(line).toContain('"View"');
    expect(line).not.toContain('hunter2');
  });
});
