/** @jsxImportSource preact */
import { render } from 'preact';
import { archiveOf, type PanelControl, type PanelHost } from '../contract';
import { hideFocusMoves } from './hide-focus-moves';
import { openOnUnseenError } from './model/error-navigation';
import { openOwnFile } from './model/open-files';
import { Store } from './model/store';
import { STYLES } from './styles';
import { Panel } from './view/panel';

/** The panel hides these events from the page too. A dialog's scroll lock would cancel the first two. */
const PANEL_EVENTS = [
  ...['wheel', 'touchmove', 'dblclick', 'contextmenu', 'pointercancel', 'dragover', 'drop'],
  ...['beforeinput', 'input', 'copy', 'cut', 'paste', 'selectstart'],
];

const EVENT_PARTS = [
  ...['key', 'altKey', 'ctrlKey', 'metaKey', 'isComposing'],
  ...['x', 'y', 'buttons', 'pointerId', 'pointerType', 'detail', 'dataTransfer', 'clipboardData'],
];

/** After an update that takes longer than this, rendering waits for the next frame. */
const HEAVY_MS = 8;

function deepActiveElement(): HTMLElement | null {
  let element = document.activeElement;
  while (element?.shadowRoot?.activeElement) element = element.shadowRoot.activeElement;
  return element as HTMLElement | null;
}

/** The viewer passes its report as `ownFile`. The panel then fills the page and has no live history. */
export function mountPanel(host: PanelHost, ownFile?: File): PanelControl {
  const { hub, shell, signal } = host;
  const container = shell.layer.appendChild(document.createElement('div'));
  const store = new Store(host, refresh, !!ownFile);
  let stopWatching: (() => void)[] | undefined;
  let returnFocusTo: HTMLElement | null = null;
  let isOpening = false;
  let takesFocus = false;
  let frame = 0;
  let nextDrawAt = 0;

  /** The cost of an update whose rendering was put off to the next frame. */
  let deferredMs = 0;

  function draw(): void {
    const start = performance.now();
    frame = 0;
    // The first frame is busy with styles and fonts, so rows are drawn from the second on.
    if (isOpening) store.reset();
    else if (!deferredMs) store.update();
    const spent = performance.now() - start;
    if (spent > HEAVY_MS) {
      deferredMs = spent;
      return refresh();
    }
    render(<Panel store={store} />, container);
    // Drawing new entries may take at most a fifth of the page's time.
    nextDrawAt = start + 5 * (deferredMs + performance.now() - start);
    if (deferredMs || !store.isComplete) refresh();
    // On a phone, focusing the filter box would bring up the keyboard over the logs.
    const isPhone = globalThis.matchMedia?.('(pointer:coarse)').matches;
    if (isOpening && takesFocus) container.querySelector<HTMLElement>(isPhone ? '.list' : 'input')?.focus();
    isOpening = false;
    deferredMs = 0;
  }

  function refresh(): void {
    if (stopWatching) frame ||= requestAnimationFrame(draw);
  }

  let timer: ReturnType<typeof setTimeout> | undefined;
  function refreshSoon(): void {
    const wait = nextDrawAt - performance.now();
    if (wait <= 0) return refresh();
    timer ??= setTimeout(() => {
      timer = undefined;
      refresh();
    }, wait);
  }

  function open(): void {
    const archive = archiveOf(hub);
    // A panel that reopens after a reload does not take the focus from the page, and follows new entries.
    takesFocus = !archive?.isReopening;
    if (takesFocus && !store.files) openOnUnseenError(store);
    if (archive) archive.isReopening = false;
    archive?.setOpen(true);
    shell.raise?.();
    returnFocusTo = deepActiveElement();
    stopWatching = [
      hub.history.subscribe(refreshSoon),
      hub.levels.subscribe(refresh),
      store.extraItems.watch(refreshSoon),
      store.watchClock(),
    ];
    deferredMs = 0;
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
    // The launcher is never focused instead, because the page would then get no key events.
    if (hadFocus) returnFocusTo?.focus({ preventScroll: true });
  }

  const isOpen = (): boolean => !!stopWatching;

  function show(wanted: boolean): void {
    if (wanted !== isOpen()) (wanted ? open : close)();
  }

  shell.addStyles(STYLES);
  shell.eventParts.push(...EVENT_PARTS);
  shell.isolate?.(PANEL_EVENTS);
  shell.onMove = refresh;
  shell.onPageFocus = hideFocusMoves((shell.layer.getRootNode() as ShadowRoot).host);
  signal.addEventListener('abort', () => {
    clearTimeout(timer);
    show(false);
    store.extraItems.clear();
  });
  if (ownFile) void openOwnFile(store, ownFile);
  return { show, isOpen, refresh };
}
