import { checkString, checkThat, type Check } from '../../base/checks';
import { fromSavedLine, toJsonLine } from '../../formats/json-line';
import type { DraftEntry, Entry } from '../../model/entry';
import { checkCapture, shareCapture, type CaptureOptions, type CaptureTarget } from '../shared-capture';

/** A `MessagePort`, a `Worker`, or a worker's own `self`. */
export interface LogPort {
  /** Sends a message to the other end. */
  postMessage(message: unknown): void;
  /** Listens for messages from the other end. */
  addEventListener(type: 'message', listener: (event: MessageEvent) => void): void;
  /** Stops listening. */
  removeEventListener(type: 'message', listener: (event: MessageEvent) => void): void;
  /** Starts delivering messages. Only a `MessagePort` has it. */
  start?(): void;
}

/** The options of `forwardLogs`. */
export interface ForwardOptions extends CaptureOptions {
  /** This side's end of the channel. */
  port: LogPort;
}

/** The options of `receiveLogs`. */
export interface ReceiveOptions extends ForwardOptions {
  /** A name to put before each entry's context, as in `worker:Cart`. Default: none. */
  prefix?: string;
}

/**
 * Where an entry came from, so that it is never sent back there. Its `args` are a key too, because with the debug tools
 * on, a sink gets a renumbered copy of the entry.
 */
const sources = /* @__PURE__ */ new WeakMap<Entry | Entry['args'], LogPort>();

const isPort = (value: unknown): boolean => typeof (value as LogPort | undefined)?.postMessage === 'function';

/** The port is the only option that is required. */
function checkWithPort(name: string, options: ForwardOptions, checks?: Record<string, Check>): void {
  const checkPort = checkThat(isPort, 'a MessagePort or a Worker');
  checkCapture(name, options, { port: checkPort, ...checks });
  checkPort(options.port, `${name} options.port`);
}

/**
 * Sends the history of a worker or frame, and then each new entry, to `receiveLogs` at the other end of the port.
 * Returns a function that stops it.
 *
 * @example
 * ```ts
 * import { forwardLogs } from 'trueline';
 *
 * // In the worker:
 * addEventListener('message', ({ ports: [port] }) => port && forwardLogs({ port }));
 * ```
 */
export function forwardLogs(options: ForwardOptions): () => void {
  const name = 'forwardLogs';
  checkWithPort(name, options);
  const { port } = options;

  function send(entry: Entry): void {
    const source = sources.get(entry) ?? sources.get(entry.args);
    if (source !== port) port.postMessage({ trueline: toJsonLine(entry) });
  }

  function start({ hub }: CaptureTarget): () => void {
    hub.history.entries().forEach(send);
    return hub.addSink(send);
  }

  return shareCapture(options, { name, variant: port, start });
}

/**
 * Adds the entries that `forwardLogs` sends to this hub's history and sinks. Returns a function that stops it.
 *
 * @example
 * ```ts
 * import { receiveLogs } from 'trueline';
 *
 * const { port1, port2 } = new MessageChannel();
 * receiveLogs({ port: port1, prefix: 'worker' });
 * new Worker('worker.js').postMessage('logs', [port2]);
 * ```
 */
export function receiveLogs(options: ReceiveOptions): () => void {
  const name = 'receiveLogs';
  checkWithPort(name, options, { prefix: checkString });
  const { port, prefix } = options;

  function read(line: string): DraftEntry {
    const sent = fromSavedLine(line);
    const entry = { ...sent, context: [prefix, sent.context].filter(Boolean).join(':') };
    sources.set(entry, port);
    sources.set(entry.args, port);
    return entry;
  }

  function start({ writer }: CaptureTarget): () => void {
    function onMessage({ data }: MessageEvent): void {
      const line: unknown = data?.trueline;
      if (typeof line === 'string') writer.addEntry(() => read(line), line.length);
    }
    port.addEventListener('message', onMessage);
    port.start?.();
    return () => port.removeEventListener('message', onMessage);
  }

  return shareCapture(options, { name, variant: port, start });
}
