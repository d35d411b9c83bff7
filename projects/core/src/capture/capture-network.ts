import { checkCount, checkFlag, checkPattern, checkThat, listOf } from '../base/checks';
import { noop } from '../base/noop';
import { finds } from '../base/objects';
import type { HubWriter } from '../hub/writer';
import { deepError } from '../sites/app-site';
import { callerFrames } from '../sites/stack';
import { watchLeaving } from './leaving';
import { logRequest, type ExpectedStatus } from './log-request';
import type { NetworkWatcher } from './network-watcher';
import { checkCapture, shareCapture, type CaptureOptions } from './shared-capture';
import { watchFetch } from './watch-fetch';
import { watchXhr } from './watch-xhr';

/** What `captureNetwork` takes. */
export interface CaptureNetworkOptions extends CaptureOptions {
  /** Failing statuses that are normal, and so are logged as `info`. Default: none. */
  expected?: ExpectedStatus;
  /** Leave out the URLs that contain or match one of these. Default: none. */
  ignore?: readonly (string | RegExp)[];
  /** Record the headers, redacted. Default: `false`. */
  headers?: boolean;
  /** Record text bodies, redacted, up to this many characters; 4,000 for `true`. Default: `false`. */
  bodies?: boolean | number;
}

/** For `bodies: true`. */
const DEFAULT_BODY_LIMIT = 4000;

/** Those of `deepError`, of `begin` and of the patched function. */
const OWN_FRAMES = 3;

function withoutUndefined(details: object): object | undefined {
  const kept = Object.entries(details).filter(([, value]) => value !== undefined);
  return kept.length ? Object.fromEntries(kept) : undefined;
}

function watch(writer: HubWriter, options: CaptureNetworkOptions): () => void {
  const { expected, ignore = [], headers = false, bodies } = options;
  const log = writer.quietLogger('network');
  let isActive = true;

  const watcher: NetworkWatcher = {
    keepsHeaders: headers,
    bodyLimit: bodies === true ? DEFAULT_BODY_LIMIT : bodies || 0,
    isInFetch: false,
    begin(method, url) {
      if (!isActive || ignore.some((pattern) => finds(pattern, url))) return undefined;
      const start = performance.now();
      const stack = callerFrames(deepError(), OWN_FRAMES).join('\n');
      const isLeaving = watchLeaving();
      return ({ details = {}, isExpected, ...outcome }) => {
        const aborted = (isLeaving() && outcome.error !== undefined) || outcome.aborted;
        const duration = performance.now() - start;
        const request = { ...outcome, method: method.toUpperCase(), url, duration, stack, aborted };
        const write = (all: object): void =>
          logRequest(log, { ...request, details: withoutUndefined(all) }, isExpected ? () => true : expected);
        if (typeof details.then === 'function') (details as Promise<object>).then(write, noop);
        else write(details);
      };
    },
  };

  const undos = [watchFetch(watcher), watchXhr(watcher)];
  return () => {
    isActive = false;
    for (const undo of undos) undo();
  };
}

/** Records each fetch and XMLHttpRequest with its method, URL, status and duration. Returns its undo. */
export function captureNetwork(options: CaptureNetworkOptions = {}): () => void {
  const name = 'captureNetwork';
  checkCapture(name, options, {
    expected: checkThat(
      (value) => typeof value === 'function' || Array.isArray(value),
      'an array of statuses or a function',
    ),
    ignore: listOf(checkPattern),
    headers: checkFlag,
    bodies: (value, option) => typeof value === 'boolean' || checkCount(value, option),
  });
  return shareCapture(options, { name, start: ({ writer }) => watch(writer, options) });
}
