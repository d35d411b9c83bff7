// How a recorder is made, and which calls it takes a site or a stack for.
import type { Guard } from '../base/guard';
import type { MethodName } from '../model/logger';
import { METHODS, rankOfMethod } from '../model/methods';
import type { RedactOptions } from '../redaction/redactor';
import type { Serializer } from '../values/serializers';
import type { SnapshotOptions } from '../values/snapshot';
import type { Recorder, Settings } from './host';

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
