// The tools' chunk. It has its own copy of the core, and reaches the app's copy only through the hub.
import { outsideZone } from 'trueline';
import { checkFlag, checkString, checkThat, isRecord, shapeOf } from '#core/base/checks';
import { noop } from '#core/base/noop';
import { isObject } from '#core/base/objects';
import { REQUEST, requestFrom } from '#core/hub/feature-request';
import { writerOf } from '#core/hub/writer';
import { createRecorder } from '#core/recorder/create-recorder';
import { startCaptures } from './captures';
import type { Launch, StartTools } from './contract';
import { shareRun } from './shared-run';
import { removeRequestFromUrl, showOverlay } from './show-overlay';

const checkOptions = shapeOf({
  production: checkString,
  network: checkThat(isRecord, "an object with captureNetwork's options"),
  hub: checkThat(isObject, 'a hub from createHub'),
  launcher: checkThat(
    (value) => typeof value === 'boolean' || typeof value === 'string',
    "true, false or a corner such as 'top-left'",
  ),
  hotkey: checkFlag,
  persist: checkThat((value) => typeof value === 'boolean' || isRecord(value), 'true, false or { bytes }'),
  prompt: checkFlag,
  about: checkThat((value) => isRecord(value) || typeof value === 'function', 'an object or a function'),
});

function run(launch: Launch, stop: () => void): () => void {
  const { hub, signal } = launch;
  const writer = writerOf(hub);
  if (!writer || !(REQUEST in hub)) throw Error('The hub is from an earlier release. Update every copy of trueline.');

  removeRequestFromUrl();
  const release = requestFrom(hub, { recordLevel: 'debug', createRecorder });
  try {
    for (const undo of startCaptures(launch, writer)) signal.addEventListener('abort', undo);
    return showOverlay(launch, stop);
  } finally {
    // The recorder is released last, because the overlay saves the history once more when it is removed.
    signal.addEventListener('abort', release);
  }
}

function start(launch: Launch): () => void {
  if (launch.signal.aborted) return noop;
  checkOptions(launch.options, 'debug tools options');
  return shareRun(launch, run);
}

export const startTools: StartTools = (launch) => outsideZone(() => start(launch));
