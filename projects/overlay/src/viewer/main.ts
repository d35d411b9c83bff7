// The script of a report and of `trueline view`. It shows the panel alone, with the entries embedded in its page.
import { createHub } from 'trueline';
import { noop } from '#core/base/noop';
import { REPORT_START } from '#core/formats/report-format';
import { mountPanel } from '../panel/mount';
import { createShell } from '../shell/create-shell';

const data = document.querySelector('script[data-trueline-report]');
const name = /[^/]+\.html?$/.exec(location.pathname)?.[0].replaceAll('%20', ' ') ?? document.title;
const ownFile = new File([REPORT_START, '\n', data?.textContent?.trimStart() ?? ''], name);
// Frees the text, or a large report would be in memory twice.
data?.replaceChildren();

const { signal } = new AbortController();
const shell = createShell(signal);
const hub = createHub({ console: false, overrides: { storage: false } });
mountPanel({ hub, options: {}, shell, signal, show: noop }, ownFile).show(true);
