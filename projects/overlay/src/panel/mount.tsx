/** @jsxImportSource preact */
import { render } from 'preact';
import type { PanelControl, PanelHost } from '../contract';
import { borrowFocus } from './borrow-focus';
import { Store } from './model/store';
import css from './panel.css';
import { Panel } from './view/panel';

/** An update that takes longer gets a frame to itself. */
const HEAVY_MS = 8;

function deepActiveElement(): HTMLElement | null {
  let element = document.activeElement;
  while (element?.shadowRoot?.activeElement) element = element.shadowRoot.activeElement;
  return element as HTMLElement | null;
}

export function mountPanel(host: PanelHost): PanelControl {
  const { hub, shell, signal, launcher } = host;
  const container = shell.layer.appendChild(document.createElement('div'));
  const store = new Store(host, refresh);
  let stopWatching: (() => void)[] | undefined;
  let returnFocusTo: HTMLElement | null = null;
  let isOpening = false;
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
    if (isOpening)
      container
        .querySelector<HTMLElement>(globalThis.matchMedia?.('(pointer:coarse)').matches ? '.list' : 'input')
        ?.focus();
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

  function show(open: boolean): void {
    if (open === !!stopWatching) return;
    if (open) {
      returnFocusTo = deepActiveElement();
      stopWatching = [hub.history.subscribe(refreshSoon), hub.levels.subscribe(refresh), store.watchClock()];
      owed = 0;
      isOpening = true;
      refresh();
      return;
    }
    const hadFocus = document.activeElement === document.body || container.contains(deepActiveElement());
    for (const stop of stopWatching ?? []) stop();
    stopWatching = undefined;
    cancelAnimationFrame(frame);
    frame = 0;
    store.sheet = undefined;
    render(null, container);
    if (hadFocus) (returnFocusTo === document.body ? launcher.button : returnFocusTo)?.focus({ preventScroll: true });
  }

  shell.addStyles(css);
  shell.onPageFocus = borrowFocus((shell.layer.getRootNode() as ShadowRoot).host);
  signal.addEventListener('abort', () => {
    clearTimeout(timer);
    show(false);
  });
  return { show, refresh };
}
