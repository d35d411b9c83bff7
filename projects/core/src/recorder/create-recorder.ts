import { output } from '#output';
import { memoize } from '../base/memoize';
import { recordsSite, recordsStack, type CreateRecorder } from '../logger/recorder';
import { createRedactor } from '../redaction/redactor';
import { scrubOrigin } from '../redaction/scrub-origin';
import { siteBelow } from '../sites/caller';
import { callerFrames, callerSite } from '../sites/stack';
import { LIBRARY_RULES } from '../values/libraries/list';
import { createReplacer } from '../values/serializers';
import { createSnapshot } from '../values/snapshot';
import { takeReading } from './take-reading';

/** The estimated memory of one stack frame. A site counts all frames, since it keeps the stack's text alive. */
const FRAME_BYTES = 80;

const MAX_CACHED_URL_LENGTH = 1000;

const NO_FRAMES: readonly string[] = [];

export const createRecorder: CreateRecorder = ({ redact, limits, getters, toJSON, serializers, isolate }, guard) => {
  const redactor = createRedactor(redact, LIBRARY_RULES);
  const replace = createReplacer(serializers, toJSON, guard);
  const snapshot = createSnapshot({ limits, getters, toJSON, isolate, redactor, replace, guard });
  // The same URLs recur, and a development server's all have a query.
  const cachedScrub = memoize(redactor.scrub, MAX_CACHED_URL_LENGTH);

  return {
    scrub: redactor.scrub,
    siteBelow,
    takeReading,
    fillEntry(entry, { host: { settings }, fields }, { method, args, origin }, reading) {
      const copy = snapshot(args, settings.fields ? [settings.fields, ...fields] : fields);
      if (reading) copy.args[0] = `${copy.args[0]}${reading}`;
      entry.args = copy.args;
      entry.fields = copy.fields;

      const keepsStack = recordsStack(settings, method);
      const readsStack = origin.error && (keepsStack || recordsSite(settings, method));
      const frames = readsStack ? callerFrames(origin.error as Error) : NO_FRAMES;
      const site = origin.site ?? callerSite(frames);
      if (site) entry.site = site;
      if (site && origin.callers) entry.callers = origin.callers;
      if (keepsStack) entry.stack = frames.join('\n');
      return copy.bytes + FRAME_BYTES * (frames.length + (entry.callers?.length ?? 0));
    },
    locate(entry) {
      output.locate?.(entry);
      scrubOrigin(entry, cachedScrub);
    },
  };
};
