/** @jsxImportSource preact */
import { render } from 'preact';
import { archiveOf, type PanelControl, type PanelHost } from '../contract';
import { borrowFocus } from './borrow-focus';
import { openFiles } from './model/open-files';
import { Store } from './model/store';
import { STYLES } from './styles';
import { Panel } from './view/panel';

/** Beside those that the launcher needs sealed too. A dialog's scroll lock cancels the first two. */
const PANEL_EVENTS = [
  ...['wheel', 'touchmove', 'dblclick', 'contextmenu', 'pointercancel', 'dragover', 'drop'],
  ...['beforeinput', 'input', 'copy', 'cut', 'paste', 'selectstart'],
];

/** An update that takes longer gets a frame to itself. */
const HEAVY_MS = 8;

function deepActiveElement(): HTMLElement | null {
  let element = document.activeElement;
  while (element?.shadowRoot?.activeElement) element = element.shadowRoot.activeElement;
  return element as HTMLElement | null;
}

/** With `ownFile`, the panel is the whole page, and shows files only. */
export function mountPanel(host: PanelHost, ownFile?: File): PanelControl {
  const { hub, shell, signal } = host;
  const container = shell.layer.appendChild(document.createElement('div'));
  const store = new Store(host, refresh, !!ownFile);
  let stopWatching: (() => void)[] | undefined;
  let returnFocusTo: HTMLElement | null = null;
  let isOpening = false;
  let takesFocus = false;
  let frame = 0;
  let restUntil = 0;

  /** The cost of an update whose rendering was put off to the next frame. */
  let owed = 0;

  function draw(): void {
    const start = performance.now();
    frame = 0;
    // The first frame has the styles and the fonts to load, so the rows come with the second.
    if (isOpening) store.reset();
    else if (!owed) store.update();
    const spent = performance.now() - start;
    if (spent > HEAVY_MS) {
      owed = spent;
      return refresh();
    }
    render(<Panel store={store} />, container);
    // New entries get at most a fifth of the page's time.
    restUntil = start + 5 * (owed + performance.now() - start);
    if (owed || !store.isComplete) refresh();
    // On a phone, focus in the box would bring up the keyboard over the logs.
    const isPhone = globalThis.matchMedia?.('(pointer:coarse)').matches;
    if (isOpening && takesFocus) container.querySelector<HTMLElement>(isPhone ? '.list' : 'input')?.focus();
    isOpening = false;
    owed = 0;
  }

  function refresh(): void {
    if (stopWatching) frame ||= requestAnimationFrame(draw);
  }

  let timer: ReturnType<typeof setTimeout> | undefined;
  function refreshSoon(): void {
    const wait = restUntil - performance.now();
    if (wait <= 0) return refresh();
    timer ??= setTimeout(() => {
      timer = undefined;
      refresh();
    }, wait);
  }

  function open(): void {
    const archive = archiveOf(hub);
    // A panel that comes back after a reload leaves the focus to the page.
    takesFocus = !archive?.isReopening;
    if (archive) archive.isReopening = false;
    archive?.setOpen(true);
    shell.raise?.();
    returnFocusTo = deepActiveElement();
    stopWatching = [
      hub.history.subscribe(refreshSoon),
      hub.levels.subscribe(refresh),
      store.extras.watch(refreshSoon),
      store.watchClock(),
    ];
    owed = 0;
    isOpening = true;
    refresh();
  }

  function close(): void {
    const hadFocus = document.activeElement === document.body || container.contains(deepActiveElement());
    for (const stop of stopWatching ?? []) stop();
    stopWatching = undefined;
    cancelAnimationFrame(frame);
    frame = 0;
    store.sheet = undefined;
    store.notice = undefined;
    render(null, container);
    archiveOf(hub)?.setOpen(false);
    // If it came from the body, it has fallen back there. On the launcher, it would keep all keys from the page.
    if (hadFocus) returnFocusTo?.focus({ preventScroll: true });
  }

  const isOpen = (): boolean => !!stopWatching;

  function show(wanted: boolean): void {
    if (wanted !== isOpen()) (wanted ? open : close)();
  }

  shell.addStyles(STYLES);
  shell.seal?.(PANEL_EVENTS);
  shell.onMove = refresh;
  shell.onPageFocus = borrowFocus((shell.layer.getRootNode() as ShadowRoot).host);
  signal.addEventListener('abort', () => {
    clearTimeout(timer);
    show(false);
  });
  if (ownFile) void openFiles(store, [ownFile]);
  return { show, isOpen, refresh };
}
