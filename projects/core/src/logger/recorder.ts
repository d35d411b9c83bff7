// All that the printer knows of the recorder. A lean build has no recorder until the debug tools bring one.
import type { Guard } from '../base/guard';
import type { Call } from '../model/call';
import type { DraftEntry } from '../model/entry';
import type { MethodName } from '../model/logger';
import { METHODS, rankOfMethod } from '../model/methods';
import type { Scrub } from '../output/output';
import type { RedactOptions } from '../redaction/redactor';
import type { siteBelow } from '../sites/caller';
import type { Serializer } from '../values/serializers';
import type { SnapshotOptions } from '../values/snapshot';
import type { LoggerScope, Settings } from './host';

export interface Recorder {
  readonly scrub: Scrub;
  readonly siteBelow: typeof siteBelow;
  /** Counts or times a call. Returns the reading, if the console prints one for it. */
  takeReading(scope: LoggerScope, call: Call): number | string | undefined;
  /**
   * Gives an entry its redacted copies, site and stack, and returns its estimated size. The `reading` of a counter or
   * timer is appended after redaction, which would otherwise mistake `api-key: 3` for a header.
   */
  fill(entry: DraftEntry, scope: LoggerScope, call: Call, reading?: string): number;
  /** Finishes an entry's site and stack. */
  locate(entry: DraftEntry): void;
}

/** The hub's options of the same names. */
interface RecorderOptions extends Pick<SnapshotOptions, 'limits' | 'getters' | 'toJSON' | 'isolate'> {
  readonly redact?: RedactOptions | false;
  readonly serializers: readonly Serializer[];
}

export type CreateRecorder = (options: RecorderOptions, guard: Guard) => Recorder;

/** Whether an entry of this method gets its caller's stack. */
export const recordsStack = (settings: Settings, method: MethodName): boolean =>
  METHODS[method].showsStack || rankOfMethod(method) >= settings.stackRank;

/** Whether an entry of this method gets its caller's site. */
export const recordsSite = (settings: Settings, method: MethodName): boolean =>
  rankOfMethod(method) >= settings.siteRank;
