// Docker and Kubernetes wrap each line that a program prints.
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

const STREAM_MEMBER = /"stream"\s*:\s*"std(out|err)"/;

/** Docker's `json-file` driver: `{"log":"…\n","stream":"stdout","time":"…"}`. */
function fromJsonFile(line: string): ContainerLine | undefined {
  if (!STREAM_MEMBER.test(line)) return undefined;
  const { log: text, time: written, ...fields } = attempt(() => JSON.parse(line)) ?? {};
  const time = timeFrom(written);
  // With a level, it is a logger's own line, and `log` is a field of the app's.
  if (typeof text !== 'string' || Number.isNaN(time) || 'level' in fields) return undefined;
  const isPartial = !text.endsWith('\n') && new TextEncoder().encode(text).length >= PARTIAL_BYTES;
  return { text, time, fields, isPartial };
}

/** A pod's log on its node: the time, the stream, and `F` for a full line or `P` for a part of one. */
const CRI_PREFIX = /^(\d{4}-\S{15,35}) (stdout|stderr) ([FP])(?: |$)/;

function fromCri(line: string): ContainerLine | undefined {
  const [prefix, written, stream, tag] = CRI_PREFIX.exec(line) ?? [];
  const time = timeFrom(written);
  if (!prefix || Number.isNaN(time)) return undefined;
  return { text: line.slice(prefix.length), time, fields: { stream }, isPartial: tag === 'P' };
}

/** `docker compose logs` starts a line with its container, and `--timestamps` adds a time in nanoseconds. */
const COMMAND_PREFIX = /^(?:([\w.-]{1,200}) +\| )?(?:(\d{4}-\d\d-\d\dT[\d:]{8}\.\d{9}(?:Z|[+-][\d:]{5}))(?: |$))?/;

function fromLogsCommand(line: string): ContainerLine | undefined {
  const [prefix, container, written] = COMMAND_PREFIX.exec(line) ?? [];
  if (!prefix) return undefined;
  const time = timeFrom(written);
  return {
    text: line.slice(prefix.length),
    ...(!Number.isNaN(time) && { time }),
    fields: container ? { container } : {},
  };
}

/** Returns `undefined` if the line is not wrapped. */
export const unwrapLine = (line: string): ContainerLine | undefined =>
  line.startsWith('{') ? fromJsonFile(line) : (fromCri(line) ?? fromLogsCommand(line));
