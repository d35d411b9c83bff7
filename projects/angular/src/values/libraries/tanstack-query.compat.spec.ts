import '@angular/compiler';
import { TestBed } from '@angular/core/testing';
import { BrowserTestingModule, platformBrowserTesting } from '@angular/platform-browser/testing';
import { injectQuery, provideTanStackQuery, QueryClient } from '@tanstack/angular-query-experimental';
import { formatMessage } from 'trueline';
import { provideTestLogger, TEST_HUB } from 'trueline/angular/testing';
import { Logger } from '../../index';

TestBed.initTestEnvironment(BrowserTestingModule, platformBrowserTesting());

it("shows the signals of a query's result", () => {
  TestBed.configureTestingModule({ providers: [provideTestLogger(), provideTanStackQuery(new QueryClient())] });
  const options = { queryKey: ['me'], queryFn: () => 'Bo', initialData: 'Al', enabled: false, gcTime: Infinity };
  TestBed.inject(Logger).info(TestBed.runInInjectionContext(() => injectQuery(() => options)));
  expect(formatMessage(TestBed.inject(TEST_HUB).logged()[0])).toMatch(
    /status: Signal { value: 'success' }.* data: Signal { value: 'Al' }/,
  );
});
