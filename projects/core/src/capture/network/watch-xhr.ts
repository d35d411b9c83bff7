import { noop } from '../../base/noop';
import { toText } from '../../base/objects';
import { outsideZone } from '../../base/outside-zone';
import { warnOnce } from '../../base/warn-once';
import { describeBody, describeText, isTextType } from './http-body';
import type { NetworkWatcher } from './network-watcher';
import { patch } from '../patch';

interface Exchange {
  readonly method: string;
  readonly url: string;
  readonly headers: Map<string, string>;
  traceparent?: string;
  /** Set while the request is pending. */
  settle?(type: string, error?: unknown): void;
}

const ENDINGS = ['load', 'error', 'timeout', 'abort'];

const responseHeadersOf = (xhr: XMLHttpRequest): Map<string, string> =>
  new Map(
    [...xhr.getAllResponseHeaders().matchAll(/^(.+?): (.*)/gm)].map(([, name = '', value = '']) => [name, value]),
  );

function responseBodyOf(xhr: XMLHttpRequest, limit: number): unknown {
  const type = xhr.getResponseHeader('content-type');
  if (xhr.responseType === 'json') return xhr.response;
  if (typeof xhr.response === 'string' && isTextType(type)) return describeText(xhr.response, limit);
  return type ? `[${type}]` : undefined;
}

export function watchXhr(watcher: NetworkWatcher): () => void {
  const { begin, keepsHeaders, bodyLimit } = watcher;
  const prototype = globalThis.XMLHttpRequest?.prototype;
  if (!prototype) return noop;
  const { open, send, setRequestHeader } = prototype;
  const exchanges = new WeakMap<XMLHttpRequest, Exchange>();

  const undos = [
    patch(prototype, 'open', function (this: XMLHttpRequest, ...args: unknown[]) {
      // An app may reopen the object in its own handler, before ours has logged the last request.
      exchanges.get(this)?.settle?.(this.readyState < 4 ? 'abort' : this.status ? 'load' : 'error');
      Reflect.apply(open, this, args);
      exchanges.set(this, { method: toText(args[0]), url: toText(args[1]), headers: new Map() });
    }),

    patch(prototype, 'setRequestHeader', function (this: XMLHttpRequest, ...args: [string, string]) {
      setRequestHeader.apply(this, args);
      const exchange = exchanges.get(this);
      const [name, value] = [toText(args[0]), toText(args[1])];
      if (keepsHeaders) exchange?.headers.set(name, value);
      if (exchange && name.toLowerCase() === 'traceparent') exchange.traceparent = value;
    }),

    patch(prototype, 'send', function (this: XMLHttpRequest, ...args: Parameters<typeof send>) {
      const exchange = exchanges.get(this);
      const isNew = exchange && !exchange.settle && this.readyState === 1 && !watcher.isInFetch;
      const finish =
        isNew &&
        begin(exchange.method, exchange.url, () => ({
          requestHeaders: keepsHeaders ? exchange.headers : undefined,
          requestBody,
        }));
      if (!finish) return send.apply(this, args);
      const requestBody: unknown = bodyLimit ? describeBody(args[0], bodyLimit) : undefined;
      const onEnd = (event: Event): void => settle(event.type);

      const settle = (type: string, thrown?: unknown): void => {
        if (!exchange.settle) return;
        exchange.settle = undefined;
        for (const ending of ENDINGS) this.removeEventListener(ending, onEnd);
        const details = {
          ...(keepsHeaders && { requestHeaders: exchange.headers, responseHeaders: responseHeadersOf(this) }),
          ...(bodyLimit && { requestBody, responseBody: responseBodyOf(this, bodyLimit) }),
        };
        const error = type === 'load' ? undefined : (thrown ?? (type === 'timeout' ? 'Timed out' : 'Network error'));
        finish({ status: this.status, error, aborted: type === 'abort', traceparent: exchange.traceparent, details });
      };
      exchange.settle = settle;

      outsideZone(() => ENDINGS.forEach((ending) => this.addEventListener(ending, onEnd)));
      try {
        return send.apply(this, args);
      } catch (error) {
        // A synchronous request fails this way.
        settle('error', error);
        throw error;
      }
    }),
  ];
  if (undos.includes(undefined)) warnOnce('captureNetwork cannot record XMLHttpRequest, because it is read-only.');
  return () => undos.forEach((undo) => undo?.());
}
