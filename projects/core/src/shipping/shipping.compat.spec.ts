import { ROOT_CONTEXT, trace } from '@opentelemetry/api';
import { JsonLogsSerializer } from '@opentelemetry/otlp-transformer';
import { resourceFromAttributes } from '@opentelemetry/resources';
import { LoggerProvider } from '@opentelemetry/sdk-logs';
import { ofetch } from 'ofetch';
import { at, httpSink, otlpSink } from '../index';
import { answers, requests, ship, until } from './spec-support';

describe('a failure', () => {
  it.each([httpSink, otlpSink])('is read through a wrapper that throws and reads the body (%p)', async (make) => {
    answers.push([400], [200, { 'content-type': 'text/html' }, 'ok']);
    const { log, sink } = ship(make, { fetch: ofetch.raw, batch: { entries: 1 } });
    log.info('refused');
    log.info('taken');
    await sink.flush();
    expect(sink.stats()).toEqual({ delivered: 1, pending: 0, dropped: 1 });
  });

  it('that is no Response keeps the entries, and is told of with the fix', async () => {
    answers.push(...Array(4).fill([200, { 'content-type': 'application/json' }, '{}']));
    const onError = jest.fn();
    const { log, sink } = ship(httpSink, {
      fetch: (url: string, init: never) => (onError.mock.calls.length ? fetch(url, init) : ofetch(url, init)),
      onError,
    });
    log.info('a');
    await until(() => sink.stats().delivered === 1);
    expect(onError.mock.calls[0][0].cause.message).toMatch(/must resolve to a Response, as ofetch.raw does/);
  });
});

it("encodes records as OpenTelemetry's own packages do", async () => {
  const ids = { traceId: '5b8efff798038103d269b633813fc60c', spanId: 'eee19b7ec3c1b174', traceFlags: 1 };
  const fields = { text: 'a', whole: 3, part: 1.5, yes: true, list: [1, 'b'], nested: { a: { b: 2 } } };
  const error = TypeError('no');
  const levels = { trace: 1, debug: 5, info: 9, warn: 13, error: 17, fatal: 21 };
  const { log, sink, hub } = ship(otlpSink, { resource: { 'service.name': 'shop' }, trace: () => ids });
  for (const level in levels)
    log.with(fields)[level]('failed', error, at({ file: 'cart.ts', line: 3, column: 5, function: 'pay' }));
  await sink.flush();
  const ours = JSON.parse(requests[0].body);
  const ourRecords = ours.resourceLogs[0].scopeLogs[0].logRecords;

  const records = [];
  const provider = new LoggerProvider({
    resource: resourceFromAttributes({ 'service.name': 'shop' }),
    processors: [{ onEmit: (record) => records.push(record) }],
  });
  hub.history.entries().forEach((entry, index) =>
    provider.getLogger('Cart').emit({
      timestamp: new Date(entry.time),
      observedTimestamp: new Date(entry.time),
      severityNumber: levels[entry.level],
      severityText: entry.level.toUpperCase(),
      body: 'failed TypeError: no',
      context: trace.setSpanContext(ROOT_CONTEXT, ids),
      attributes: {
        ...fields,
        'code.file.path': 'cart.ts',
        'code.line.number': 3,
        'code.column.number': 5,
        'code.function.name': 'pay',
        ...(entry.stack && { 'code.stacktrace': entry.stack }),
        'exception.type': 'TypeError',
        'exception.message': 'no',
        'exception.stacktrace': error.stack,
        'session.id': ourRecords[0].attributes.at(-2).value.stringValue,
        'trueline.load.id': ourRecords[0].attributes.at(-2).value.stringValue,
        'log.record.uid': ourRecords[index].attributes.at(-1).value.stringValue,
      },
    }),
  );
  // They write zero counts, and small integers as numbers; the specification allows both forms of each.
  const theirs = JSON.parse(Buffer.from(JsonLogsSerializer.serializeRequest(records)).toString(), (key, value) =>
    key === 'droppedAttributesCount' ? undefined : key === 'intValue' ? `${value}` : value,
  );
  expect([ours, requests[0].headers['content-type']]).toEqual([theirs, 'application/json']);
});
