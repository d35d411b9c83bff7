import { flushSync } from 'react-dom';
import { createRoot } from 'react-dom/client';
import { configure, createLogger, formatMessage, fromJsonLine } from 'trueline';
import { createReport, installOverlay, type ReportOptions } from 'trueline/overlay';
import { DebugOverlay } from 'trueline/react';
import { contains, eventually, lacks, same } from './support/expect';
import { quietHub } from './support/history';
import { appears, disappears, hasOverlay, HOTKEY, staysHidden } from './support/overlay';
import { addElement, test, visitor } from './support/page';

const MESSAGE = 'added tea';

configure({ console: false });
createLogger('Cart').info(MESSAGE);

const launcherAppears = (): Promise<void> => eventually(async () => same(await visitor.countButtons(), 1));

async function waitsForRequest(): Promise<void> {
  await visitor.press(HOTKEY);
  await staysHidden(MESSAGE);
  same(await visitor.countButtons(), 0);
}

test("reveal: 'always' shows the launcher at once", async () => {
  installOverlay({ reveal: 'always' });
  await launcherAppears();
});

test("reveal: 'on-request' waits for #trueline in the URL", async () => {
  installOverlay({ reveal: 'on-request' });
  await waitsForRequest();
  location.hash = '#/cart#trueline';
  await launcherAppears();
  await visitor.press(HOTKEY);
  await appears(MESSAGE);
});

test("reveal: 'on-request' also gives way to open()", async () => {
  const overlay = installOverlay({ reveal: 'on-request' });
  overlay.open();
  await appears(MESSAGE);
  overlay.close();
  await disappears(MESSAGE);
  await launcherAppears();
});

test('DebugOverlay takes reveal', async () => {
  const root = createRoot(addElement('div'));
  flushSync(() => root.render(<DebugOverlay reveal="on-request" />));
  await waitsForRequest();
  location.hash = '#trueline';
  await launcherAppears();
});

/** Reads a report as docs/formats.md says to. */
async function messagesIn(report: File): Promise<string[]> {
  const [, data = ''] = /data-trueline-report="1">\n([^]*?)\n<\/script>/.exec(await report.text()) ?? [];
  const entryLines = data.split('\n').filter((line) => !line.startsWith('{"trueline"'));
  return entryLines.map((line) => formatMessage(fromJsonLine(line)));
}

test('createReport makes a page that shows the entries, and needs no overlay', async () => {
  createLogger().info('signed in', { password: 'hunter2' });
  const report = await createReport();
  contains(report.name, /\.html$/);
  contains(report.type, 'text/html');
  contains(await messagesIn(report), MESSAGE, 'signed in');
  lacks(await messagesIn(report), 'hunter2');
  same(hasOverlay(), false);

  const frame = addElement('iframe') as HTMLIFrameElement;
  frame.style.cssText = 'width: 100%; height: 600px';
  frame.src = URL.createObjectURL(report);
  await eventually(() => {
    const elements = [...(frame.contentDocument?.querySelectorAll('*') ?? [])];
    const shown = elements.map((each) => each.shadowRoot?.textContent ?? '');
    contains(shown.join(frame.contentDocument?.body?.innerText), MESSAGE);
  });
});

test('createReport takes another hub', async () => {
  const options: ReportOptions = { hub: quietHub() };
  options.hub?.logger().warn('poured milk');
  same(await messagesIn(await createReport(options)), ['poured milk']);
});
