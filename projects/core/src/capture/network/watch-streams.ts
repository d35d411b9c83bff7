// Records WebSocket and EventSource. Opening one is logged as a request. Its messages and its end get similar entries.
import { noop } from '../../base/noop';
import { toText } from '../../base/objects';
import { outsideZone } from '../../base/outside-zone';
import { warnOnce } from '../../base/warn-once';
import { at } from '../../logger/marker';
import type { Level } from '../../model/level';
import type { Logger } from '../../model/logger';
import { escapeFormat } from '../../model/specifiers';
import { describeBody } from './http-body';
import { watchLeaving } from './leaving';
import type { Finish, NetworkWatcher, Outcome } from './network-watcher';
import { patch } from '../patch';

const SWITCHING_PROTOCOLS = 101;
const OK = 200;

/** The close codes for "normal", "going away" and "no code". */
const CLEAN_CODES = [1000, 1001, 1005];

const CLOSED_SOURCE = 2;

/** Logs the events of one connection. */
interface ConnectionLog {
  /** Logs whether the connection opened. Returns `false` if that is logged already. */
  settle(outcome: Outcome): boolean;
  note(level: Level, event: string, remark: string, details?: object): void;
  message(event: 'sent' | 'received', data: unknown, name?: string): void;
}

const counted = (count: number, unit: string): string => `${count} ${unit}${count === 1 ? '' : 's'}`;

function sizeOf(data: unknown): string {
  if (typeof data === 'string') return counted(data.length, 'character');
  const { byteLength, size } = Object(data) as Partial<ArrayBuffer & Blob>;
  return counted(byteLength ?? size ?? toText(data).length, 'byte');
}

/** Makes an object's method call `before` first. The replacement is not enumerable. */
function tap<T extends object>(object: T, name: keyof T, before: (...args: unknown[]) => void): void {
  function value(this: T, ...args: unknown[]): unknown {
    before(...args);
    // The method is looked up on each call, so that a later patch of the prototype sees the call.
    return Object.getPrototypeOf(object)[name].apply(this, args);
  }
  Reflect.defineProperty(object, name, { value, writable: true, configurable: true });
}

function followSocket(socket: WebSocket, events: ConnectionLog): void {
  let isClosing = false;
  tap(socket, 'send', (data) => socket.readyState === socket.OPEN && events.message('sent', data));
  tap(socket, 'close', () => {
    isClosing = true;
  });
  socket.addEventListener('open', () => events.settle({ status: SWITCHING_PROTOCOLS }));
  socket.addEventListener('message', ({ data }) => events.message('received', data));
  socket.addEventListener('close', ({ code, reason }) => {
    if (events.settle({ status: 0, error: 'No connection', aborted: isClosing })) return;
    const isClean = isClosing || CLEAN_CODES.includes(code);
    events.note(isClean ? 'info' : 'error', 'closed', `code ${code}`, reason ? { reason } : undefined);
  });
}

/** A server may name its own events `open` and `error` too. Only those have data. */
const isFromServer = (event: Event): event is MessageEvent => 'data' in event;

function followSource(source: EventSource, events: ConnectionLog): void {
  const { addEventListener } = source;
  const names = new Set<string>();
  let isLeaving = (): boolean => false;

  /** A named event reaches only the listeners for that name, so we listen for each name that the app does. */
  function listenFor(type: unknown): void {
    const name = toText(type);
    if (names.has(name)) return;
    names.add(name);
    const onMessage = (event: Event): unknown => isFromServer(event) && events.message('received', event.data, name);
    outsideZone(() => addEventListener.call(source, name, onMessage));
  }

  source.addEventListener('open', (event) => {
    if (isFromServer(event)) return;
    isLeaving = watchLeaving();
    if (!events.settle({ status: OK })) events.note('info', 'reopened', 'after a retry');
  });
  source.addEventListener('error', (event) => {
    if (isFromServer(event) || isLeaving() || events.settle({ status: 0, error: 'No connection' })) return;
    if (source.readyState === CLOSED_SOURCE) events.note('error', 'closed', 'no retry');
    else events.note('warn', 'dropped', 'will retry');
  });
  for (const name of ['message', 'open', 'error']) listenFor(name);
  tap(source, 'addEventListener', listenFor);
  tap(source, 'close', () => {
    isLeaving();
    const isOpen = source.readyState !== CLOSED_SOURCE;
    if (isOpen && !events.settle({ status: 0, aborted: true })) events.note('info', 'closed', 'by the page');
  });
}

export function watchStreams({ begin, bodyLimit }: NetworkWatcher, log: Logger): () => void {
  let isActive = true;

  function createConnectionLog(method: string, url: string, finish: Finish): ConnectionLog {
    let isSettled = false;
    const note: ConnectionLog['note'] = (level, event, remark, details) => {
      if (!isActive || !log.isEnabled(level)) return;
      const text = `${method} ${url} ${event} (${remark})`;
      log.with({ method, url, event })[level](...(details ? [escapeFormat(text), details] : [text]), at());
    };
    return {
      note,
      settle(outcome) {
        if (isSettled) return false;
        isSettled = true;
        finish(outcome);
        return true;
      },
      message(event, data, name = 'message') {
        if (!log.isEnabled('debug')) return;
        const details = {
          ...(name !== 'message' && { name }),
          ...(bodyLimit && { message: describeBody(data, bodyLimit) }),
        };
        note('debug', event, sizeOf(data), Object.keys(details).length ? details : undefined);
      },
    };
  }

  function watch<T extends WebSocket | EventSource>(
    name: 'WebSocket' | 'EventSource',
    method: string,
    follow: (connection: T, events: ConnectionLog) => void,
  ): () => void {
    const original = globalThis[name];
    if (!original) return noop;
    // With a Proxy, `instanceof`, subclasses and the constants keep working.
    const replacement = new Proxy(original, {
      construct(target, args, subclass) {
        const connection: T = Reflect.construct(target, args, subclass);
        const finish = begin(method, connection.url);
        if (finish) outsideZone(() => follow(connection, createConnectionLog(method, connection.url, finish)));
        return connection;
      },
    });
    const undo = patch(globalThis, name, replacement);
    if (!undo) warnOnce(`captureNetwork cannot record ${name}, because it is read-only.`);
    return undo ?? noop;
  }

  const undos = [watch('WebSocket', 'WS', followSocket), watch('EventSource', 'SSE', followSource)];
  return () => {
    isActive = false;
    for (const undo of undos) undo();
  };
}
