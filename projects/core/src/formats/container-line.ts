// Docker, Kubernetes and log collectors wrap each line that a program prints.
import { attempt } from '../base/attempt';
import { timeFrom } from './foreign-time';
import type { JsonObject } from './parse-line';

export interface ContainerLine {
  /** What the program printed. */
  readonly text: string;
  /** When it printed that. Absent if the wrapping does not say. */
  readonly time?: number;
  /** The rest of the wrapping, such as `stream`. */
  readonly fields: JsonObject;
  /** Set if the text goes on in the next line of the same stream. */
  readonly isPartial?: boolean;
}

/** Docker cuts a line at 16 KiB. A character that the cut has split may change the length a little. */
const PARTIAL_BYTES = 16_380;

/** A quick test, which saves parsing most lines twice. */
const MAY_BE_WRAPPED = /"(stream|source)"\s*:\s*"std(out|err)"|"timestamp"\s*:\s*\d/;

/** Docker's `json-file` driver: `{"log":"…\n","stream":"stdout","time":"…"}`. */
function fromJsonFile({ log: text, time: written, ...fields }: JsonObject): ContainerLine | undefined {
  const time = timeFrom(written);
  if (typeof text !== 'string' || Number.isNaN(time) || !('stream' in fields)) return undefined;
  const isPartial = !text.endsWith('\n') && new TextEncoder().encode(text).length >= PARTIAL_BYTES;
  return { text, time, fields, isPartial };
}

/** Fluent Bit: `{"date":1798150985.5,"source":"stdout","log":"…"}`. */
function fromFluentBit({ log: text, date, ...fields }: JsonObject): ContainerLine | undefined {
  const time = timeFrom(date);
  return typeof text !== 'string' || Number.isNaN(time) ? undefined : { text, time, fields };
}

const CLOUDWATCH_KEYS = ['id', 'eventId', 'ingestionTime', 'logStreamName'];

/** CloudWatch: `{"timestamp":1798150985514,"message":"…"}`. Loggers use these names too, so no other key may be there. */
function fromCloudWatch({ message: text, timestamp, ...fields }: JsonObject): ContainerLine | undefined {
  const time = timeFrom(timestamp);
  if (typeof text !== 'string' || Number.isNaN(time)) return undefined;
  return Object.keys(fields).every((key) => CLOUDWATCH_KEYS.includes(key)) ? { text, time, fields } : undefined;
}

function fromJson(line: string): ContainerLine | undefined {
  const data = MAY_BE_WRAPPED.test(line) && attempt<JsonObject>(() => JSON.parse(line));
  // With a level, it is a logger's own line, and `log` is a field of the app's.
  if (!data || 'level' in data) return undefined;
  return fromJsonFile(data) ?? fromFluentBit(data) ?? fromCloudWatch(data);
}

/** A pod's log on its node: the time, the stream, and `F` for a full line or `P` for a part of one. */
const CRI_PREFIX = /^(\d{4}-\S{15,35}) (stdout|stderr) ([FP])(?: |$)/;

function fromCri(line: string): ContainerLine | undefined {
  const [prefix, written, stream, tag] = CRI_PREFIX.exec(line) ?? [];
  const time = timeFrom(written);
  if (!prefix || Number.isNaN(time)) return undefined;
  return { text: line.slice(prefix.length), time, fields: { stream }, isPartial: tag === 'P' };
}

/** `docker compose logs` starts a line with `api-1  | `, perhaps in colour. */
// eslint-disable-next-line no-control-regex
const COMPOSE_PREFIX = /^(?:\x1b\[[\d;]*m)*([\w.-]{1,200}) +\|(?: ?\x1b\[0?m ?| |$)/;

/** `kubectl logs --prefix` starts a line with `[pod/api-7d9/api] `. */
const KUBECTL_PREFIX = /^\[(pod\/[\w.-]+\/[\w.-]+)\](?: |$)/;

/** For both commands, `--timestamps` adds a time in nanoseconds. */
const TIME_PREFIX = /^(\d{4}-\d\d-\d\dT[\d:]{8}\.\d{9}(?:Z|[+-][\d:]{5}))(?: |$)/;

function fromLogsCommand(line: string): ContainerLine | undefined {
  const [namePrefix = '', container] = COMPOSE_PREFIX.exec(line) ?? KUBECTL_PREFIX.exec(line) ?? [];
  const rest = line.slice(namePrefix.length);
  const [timePrefix = '', written] = TIME_PREFIX.exec(rest) ?? [];
  if (!namePrefix && !timePrefix) return undefined;
  const time = timeFrom(written);
  return {
    text: rest.slice(timePrefix.length),
    ...(!Number.isNaN(time) && { time }),
    fields: container ? { container } : {},
  };
}

/** Returns `undefined` if the line is not wrapped. */
export const unwrapLine = (line: string): ContainerLine | undefined =>
  line.startsWith('{') ? fromJson(line) : (fromCri(line) ?? fromLogsCommand(line));
