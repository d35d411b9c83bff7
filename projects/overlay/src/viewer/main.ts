// The script of a report and of `trueline view`. It shows the panel alone, with the entries embedded in its page.
import type { Entry, Hub } from 'trueline';
import { noop } from '#core/base/noop';
import { REPORT_START } from '#core/formats/report-format';
import { mountPanel } from '../panel/mount';
import { createShell } from '../shell/create-shell';

const NO_ENTRIES: readonly Entry[] = [];

/** Nothing logs in a report. A real hub would only put the code of loggers and redaction into every file. */
const EMPTY_HUB: Pick<Hub, 'history' | 'levels' | 'options'> = {
  history: { entries: () => NO_ENTRIES, subscribe: () => noop, clear: noop, dropped: 0, muted: 0 },
  levels: { get: () => 'trace', saved: () => '', subscribe: () => noop },
  options: {},
};

const data = document.querySelector('script[data-trueline-report]');
const name = /[^/]+\.html?$/.exec(location.pathname)?.[0].replaceAll('%20', ' ') ?? document.title;
const ownFile = new File([REPORT_START, '\n', data?.textContent?.trimStart() ?? ''], name);
// Frees the text, or a large report would be in memory twice.
data?.replaceChildren();

const { signal } = new AbortController();
const shell = createShell(signal);
mountPanel({ hub: EMPTY_HUB as Hub, options: {}, shell, signal, show: noop }, ownFile).show(true);
