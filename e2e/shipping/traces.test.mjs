// OTLP records beside the spans of OpenTelemetry's web SDK, under zone.js.
import assert from 'node:assert/strict';
import { join } from 'node:path';
import { json } from 'node:stream/consumers';
import { test } from 'node:test';
import { bundle } from '../support/bundle.mjs';
import { installLocked, scratch } from '../support/consumer.mjs';
import { eventually, useChromium } from '../support/session.mjs';

const open = useChromium();

const APP = `
import 'zone.js';
import '@angular/compiler';
import { provideZoneChangeDetection } from '@angular/core';
import { createApplication } from '@angular/platform-browser';
import { trace } from '@opentelemetry/api';
import { ZoneContextManager } from '@opentelemetry/context-zone-peer-dep';
import { FetchInstrumentation } from '@opentelemetry/instrumentation-fetch';
import { XMLHttpRequestInstrumentation } from '@opentelemetry/instrumentation-xml-http-request';
import { WebTracerProvider } from '@opentelemetry/sdk-trace-web';
import { captureNetwork, configure, createLogger, otlpSink } from 'trueline';
import { provideLogger } from 'trueline/angular';

const sink = otlpSink({ url: '/logs', trace: () => trace.getActiveSpan()?.spanContext() });
configure({ console: false, sinks: [sink] });
captureNetwork();
new WebTracerProvider().register({ contextManager: new ZoneContextManager() });
new FetchInstrumentation({ ignoreUrls: [/logs/] });
new XMLHttpRequestInstrumentation();

export const flush = sink.flush;

export async function startAngular() {
  await createApplication({ providers: [provideZoneChangeDetection(), provideLogger()] });
}

/** Logs in a span: at once, in a promise and in a timer. Resolves to the span's ids. */
export const logInSpan = (name) =>
  trace.getTracer('shop').startActiveSpan(name, (span) => {
    const log = createLogger();
    log.info(name);
    void Promise.resolve().then(() => log.info(name));
    return new Promise((resolve) => setTimeout(() => resolve(log.info(name) ?? span.spanContext())));
  });

export async function request() {
  await fetch('/api?fetch');
  const xhr = new XMLHttpRequest();
  xhr.open('POST', '/api?xhr');
  await new Promise((resolve) => {
    xhr.onloadend = resolve;
    xhr.send();
  });
}`;

test("records join the traces of OpenTelemetry's web SDK", async (t) => {
  const cwd = scratch(t);
  await installLocked(cwd, 'otel-web');
  const records = [];
  const traceparents = {};
  const routes = {
    // zone.js cannot follow a native `await`, so the Angular CLI compiles it away.
    ...(await bundle({ code: APP }, { nodePaths: [join(cwd, 'node_modules')], supported: { 'async-await': false } })),
    '/api'({ url, headers }, response) {
      traceparents[url] = headers.traceparent;
      response.writeHead(404).end();
    },
    async '/logs'(request, response) {
      const [{ scopeLogs }] = (await json(request)).resourceLogs;
      records.push(...scopeLogs.flatMap(({ logRecords }) => logRecords));
      response.end();
    },
  };
  const { page, server } = await open(t, { routes });
  const shop = await page.evaluateHandle(() => import('/main.js'));
  async function takeRecords(count) {
    await eventually(() => shop.evaluate(({ flush }) => flush()).then(() => records.length), count);
    return records.splice(0);
  }

  async function assertEntriesHaveTheirSpans() {
    const [a, b] = await shop.evaluate(({ logInSpan }) => Promise.all([logInSpan('a'), logInSpan('b')]));
    const found = (await takeRecords(6)).map(({ body, traceId, spanId }) => `${body.stringValue} ${traceId} ${spanId}`);
    const expected = [`a ${a.traceId} ${a.spanId}`, `b ${b.traceId} ${b.spanId}`];
    assert.deepEqual(
      found.sort(),
      expected.flatMap((each) => Array(3).fill(each)),
    );
  }

  await t.test('an entry has the span that was active at its call', assertEntriesHaveTheirSpans);
  await shop.evaluate(({ startAngular }) => startAngular());
  await t.test('so it has under Angular, whose hub leaves the zone', assertEntriesHaveTheirSpans);

  await t.test('a request has the trace that its server saw, and the standard attributes', async () => {
    await shop.evaluate(({ request }) => request());
    const found = (await takeRecords(2)).map(({ traceId, spanId, flags, attributes }) => {
      const valueOf = (name) => Object.values(attributes.find(({ key }) => key === name).value)[0];
      const standard = ['http.request.method', 'url.full', 'http.response.status_code'].map(valueOf);
      return [`00-${traceId}-${spanId}-0${flags}`, ...standard];
    });
    assert.deepEqual(found, [
      [traceparents['/api?fetch'], 'GET', `${server.url}/api?fetch`, '404'],
      [traceparents['/api?xhr'], 'POST', `${server.url}/api?xhr`, '404'],
    ]);
  });
});
