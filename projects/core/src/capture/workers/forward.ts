import { checkString, checkThat, type Check } from '../../base/checks';
import { fromJsonLine } from '../../formats/from-json-line';
import { toJsonLine } from '../../formats/json-line';
import type { DraftEntry, Entry } from '../../model/entry';
import { checkCapture, shareCapture, type CaptureOptions, type CaptureTarget } from '../shared-capture';

/** A `MessagePort`, a `Worker`, or a worker's own `self`. */
export interface LogPort {
  postMessage(message: unknown): void;
  addEventListener(type: 'message', listener: (event: MessageEvent) => void): void;
  removeEventListener(type: 'message', listener: (event: MessageEvent) => void): void;
  start?(): void;
}

/** What `forwardLogs` takes. */
export interface ForwardOptions extends CaptureOptions {
  /** This side's end of the channel. */
  port: LogPort;
}

/** What `receiveLogs` takes. */
export interface ReceiveOptions extends ForwardOptions {
  /** Put before each entry's context, as in `worker:Cart`. Default: none. */
  prefix?: string;
}

/** Where an entry came from, so that it is never sent back there. */
const sources = /* @__PURE__ */ new WeakMap<Entry, LogPort>();

const isPort = (value: unknown): boolean => typeof (value as LogPort | undefined)?.postMessage === 'function';

/** The port is the only option that is required. */
function checkWithPort(name: string, options: ForwardOptions, checks?: Record<string, Check>): void {
  const checkPort = checkThat(isPort, 'a MessagePort or a Worker');
  checkCapture(name, options, { port: checkPort, ...checks });
  checkPort(options.port, `${name} options.port`);
}

/** In a worker or frame: sends the history and each new entry to `receiveLogs` at the port's other end. Returns its undo. */
export function forwardLogs(options: ForwardOptions): () => void {
  const name = 'forwardLogs';
  checkWithPort(name, options);
  const { port } = options;

  function send(entry: Entry): void {
    if (sources.get(entry) !== port) port.postMessage({ trueline: toJsonLine(entry) });
  }

  function start({ hub }: CaptureTarget): () => void {
    hub.history.entries().forEach(send);
    return hub.addSink(send);
  }

  return shareCapture(options, { name, variant: port, start });
}

/** Adds what `forwardLogs` sends to this hub's history and sinks. Returns its undo. */
export function receiveLogs(options: ReceiveOptions): () => void {
  const name = 'receiveLogs';
  checkWithPort(name, options, { prefix: checkString });
  const { port, prefix } = options;

  function read(line: string): DraftEntry {
    const sent = fromJsonLine(line);
    const entry = { ...sent, context: [prefix, sent.context].filter(Boolean).join(':') };
    sources.set(entry, port);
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
