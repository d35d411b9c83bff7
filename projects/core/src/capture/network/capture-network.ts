import { checkCount, checkFlag, checkPattern, checkThat, listOf } from '../../base/checks';
import { noop } from '../../base/noop';
import { finds } from '../../base/objects';
import { isOwnRequest } from '../../base/own-request';
import { deepError } from '../../sites/app-site';
import { callerFrames } from '../../sites/stack';
import { bodyLimitOf, knownDetails } from './details';
import { watchLeaving } from './leaving';
import { logCapturedRequest, type ExpectedStatus } from './log-request';
import type { NetworkWatcher } from './network-watcher';
import { notePending } from './pending';
import { toolsRecordRequests, withRouting } from '../routing';
import { checkCapture, shareCapture, type CaptureOptions, type CaptureTarget } from '../shared-capture';
import { watchFetch } from './watch-fetch';
import { watchStreams } from './watch-streams';
import { watchXhr } from './watch-xhr';

/** The options of `captureNetwork`. */
export interface CaptureNetworkOptions extends CaptureOptions {
  /** Failing statuses that are normal, and so are logged as `info`. Default: none. */
  expected?: ExpectedStatus;
  /** Leave out the URLs that contain or match one of these. Default: none. */
  ignore?: readonly (string | RegExp)[];
  /** Record the headers, redacted. Default: `false`. */
  headers?: boolean;
  /**
   * Record text bodies, redacted. A number is the most characters to keep of each, and `true` means 4,000. Default:
   * `false`.
   */
  bodies?: boolean | number;
  /** Also record each WebSocket and EventSource: its opening, its messages at `debug`, and its end. Default: `false`. */
  streams?: boolean;
}

/** The frames of `deepError`, `begin` and the patched function. */
const OWN_FRAMES = 3;

const CONTEXT = 'network';

function watch({ hub, writer }: CaptureTarget, options: CaptureNetworkOptions): () => void {
  const { expected, ignore = [], headers = false, bodies, streams } = options;
  const log = writer.quietLogger(CONTEXT);
  let isActive = true;

  const watcher: NetworkWatcher = {
    keepsHeaders: headers,
    bodyLimit: bodyLimitOf(bodies),
    isInFetch: false,
    begin(given, url, sent, isOwn) {
      const method = given.toUpperCase();
      if (!isActive || isOwnRequest(method, url) || isOwn || ignore.some((pattern) => finds(pattern, url)))
        return undefined;
      const start = performance.now();
      const stack = callerFrames(deepError(), OWN_FRAMES).join('\n');
      const isLeaving = watchLeaving();
      const pending = { context: CONTEXT, method, url, time: Date.now(), stack, details: () => knownDetails(sent?.()) };
      const skipsHistory = toolsRecordRequests(hub);
      const endPending = skipsHistory ? noop : notePending(hub, pending);
      const routedLog = skipsHistory ? withRouting(log, { skipsHistory }) : log;

      return ({ details, isExpected, headersAt, ...outcome }) => {
        const aborted = (isLeaving() && outcome.error !== undefined) || outcome.aborted;
        const duration = (headersAt ?? performance.now()) - start;
        const request = { ...outcome, method, url, duration, endsAtHeaders: headersAt !== undefined, stack, aborted };
        endPending();
        logCapturedRequest(
          routedLog,
          { ...request, details: knownDetails(details) },
          isExpected ? () => true : expected,
        );
      };
    },
  };

  const undos = [watchFetch(watcher), watchXhr(watcher)];
  if (streams) undos.push(watchStreams(watcher, log));
  return () => {
    isActive = false;
    for (const undo of undos) undo();
  };
}

/**
 * Records each `fetch` and `XMLHttpRequest` with its method, URL, status and duration, under the context `network`. A
 * request with no response, or a status of 400 or above, is an `error`. It prints nothing. Returns a function that
 * stops the capture.
 *
 * @example
 * ```ts
 * import { captureNetwork } from 'trueline';
 *
 * captureNetwork({ expected: [404], ignore: ['/analytics'], bodies: true });
 * ```
 */
export function captureNetwork(options: CaptureNetworkOptions = {}): () => void {
  const name = 'captureNetwork';
  checkCapture(name, options, {
    expected: checkThat(
      (value) => typeof value === 'function' || Array.isArray(value),
      'an array of statuses or a function',
    ),
    ignore: listOf(checkPattern),
    headers: checkFlag,
    streams: checkFlag,
    bodies: (value, option) => typeof value === 'boolean' || checkCount(value, option),
  });
  return shareCapture(options, { name, start: (target) => watch(target, options) });
}
