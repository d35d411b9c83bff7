/** @jsxImportSource preact */
import type { VNode } from 'preact';
import { useEffect, useMemo, useRef, useState } from 'preact/hooks';
import { isStep } from '#core/capture/steps/step';
import { isError, isRequest } from '#core/model/entry';
import { exportReport } from '../model/export';
import { pluralize } from '../model/format';
import { aboutTexts, MAX_NOTE_LENGTH } from '../model/page-facts';
import { liveItems } from '../model/report';
import { openDraft, type ReportDraft } from '../model/report-draft';
import { parseRequest } from '../model/request';
import { MAX_SCREENSHOT_MB, readScreenshot } from '../model/screenshot';
import type { Store } from '../model/store';

/** What the Share button does. Opened files are shared as they are, without the share sheet. */
export function startSharing(store: Store): void {
  if (store.files) void exportReport(store, 'share');
  else store.set({ sheet: store.sheet === 'share' ? undefined : 'share' });
}

function countsText({ host, extraItems }: Store): string {
  const entries = liveItems(host.hub, extraItems).flatMap(({ entry, divider }) => (divider ? [] : entry));
  const requests = entries.filter(isRequest);
  const detailKeys = requests.flatMap((entry) => Object.keys(parseRequest(entry)?.details ?? {})).join();
  const details = [detailKeys.includes('Headers') && 'headers', detailKeys.includes('Body') && 'bodies'].filter(
    Boolean,
  );
  const parts = [
    pluralize(entries.filter(isStep).length, 'step', 'steps'),
    pluralize(entries.filter(isError).length, 'error', 'errors'),
    pluralize(requests.length, 'request', 'requests') + (details.length ? ` with ${details.join(' and ')}` : ''),
  ];
  return `${pluralize(entries.length, 'log entry', 'log entries')} (including ${parts.join(', ')})`;
}

function Contents({ store }: { store: Store }): VNode {
  const { hub } = store.host;
  const counts = useMemo(() => countsText(store), []);
  const [aboutKeys, setAboutKeys] = useState<readonly string[]>([]);
  useEffect(() => void aboutTexts(hub).then((pairs) => setAboutKeys(pairs.map(([key]) => key))), []);
  return (
    <p class="hint">
      The file holds {counts}, the page's address, {aboutKeys.map((key) => `${key}, `)}your browser and time zone. A
      request may contain text that you typed.{' '}
      {hub.options.redact === false ? 'Nothing is redacted.' : 'Known secrets are redacted, but not in a screenshot.'}
    </p>
  );
}

function Screenshot({ draft, onBusy }: { draft: ReportDraft; onBusy(isBusy: boolean): void }): VNode {
  const picker = useRef<HTMLInputElement>(null);
  const [problem, setProblem] = useState('');
  const [screenshot, setScreenshot] = useState(draft.screenshot);

  function choose(chosen: HTMLCanvasElement | undefined): void {
    draft.screenshot = chosen;
    setScreenshot(chosen);
    setProblem('');
  }

  async function attach(input: HTMLInputElement): Promise<void> {
    const [file] = input.files ?? [];
    // Otherwise choosing the same file again would be no change.
    input.value = '';
    if (!file) return;
    onBusy(true);
    await readScreenshot(file).then(choose, ({ message }: Error) => setProblem(message));
    onBusy(false);
  }

  return (
    <>
      <div class="attach">
        <button class="plain" onClick={() => (screenshot ? choose(undefined) : picker.current?.click())}>
          {screenshot ? 'Remove the screenshot' : 'Attach a screenshot'}
        </button>
        {screenshot ? (
          <span key="image" role="img" aria-label="The screenshot" ref={(box) => box?.replaceChildren(screenshot)} />
        ) : (
          <span class="hint">up to {MAX_SCREENSHOT_MB} MB</span>
        )}
        <input
          ref={picker}
          type="file"
          accept="image/*"
          hidden
          onChange={(event) => void attach(event.currentTarget)}
        />
      </div>
      {problem && (
        <p class="bad" role="alert">
          {problem}
        </p>
      )}
    </>
  );
}

export function ShareSheet({ store }: { store: Store }): VNode {
  const draft = useMemo(() => openDraft(store), []);
  const [isBusy, setBusy] = useState(false);

  function onInput({ currentTarget }: { currentTarget: HTMLTextAreaElement }): void {
    draft.note = currentTarget.value;
    draft.editedAt = Date.now();
  }

  return (
    <div class="sharing">
      <label>
        <b>What went wrong?</b>
        <textarea
          rows={2}
          maxLength={MAX_NOTE_LENGTH}
          placeholder="What you saw, and what you expected. You can skip this."
          value={draft.note}
          onInput={onInput}
        />
      </label>
      <Screenshot draft={draft} onBusy={setBusy} />
      <Contents store={store} />
      <div class="send">
        <button class="link" disabled={isBusy} onClick={() => void exportReport(store, 'save')}>
          Download
        </button>
        <button class="plain newest" disabled={isBusy} onClick={() => void exportReport(store, 'share')}>
          Share
        </button>
      </div>
    </div>
  );
}
