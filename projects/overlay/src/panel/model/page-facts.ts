// A report's header: who and what it is about, where it was made, and what was being recorded.
import { describeValue, formatValue, LEVELS, type Fields, type Hub } from 'trueline';
import { isRecord } from '#core/base/checks';
import { toText } from '#core/base/objects';
import { ABOUT_PREFIX, type PageFacts } from '#core/formats/report-format';
import { describeBrowser } from '#explain';
import { draftEntry, redactText } from '../../drafts';
import type { OverlayOptions } from '../../options';
import { toolsFactsOf } from '../../tools-facts';
import { shorten } from './format';

export const MAX_NOTE_LENGTH = 2000;

/** How many contexts are checked for a level of their own. */
const MAX_CONTEXTS = 200;

/** `shareCapture` keeps a hub's running captures under this key. Importing it would bring a whole hub along. */
const RUNNING_CAPTURES = Symbol.for('trueline.captures');

/** The key of installed.ts. Importing it would split the overlay's first chunk in two. */
const INSTALLED = Symbol.for('trueline.overlay');

/** What the app or the tester adds to a report. */
export interface Additions extends Pick<OverlayOptions, 'about'> {
  readonly note?: string;
  /** An image, as a `data:` URL. */
  readonly screenshot?: string;
}

interface UserAgentData {
  getHighEntropyValues(hints: string[]): Promise<object>;
}

async function readPlatform(): Promise<string> {
  const { userAgent, maxTouchPoints, userAgentData } = navigator as Navigator & { userAgentData?: UserAgentData };
  const hints = await userAgentData?.getHighEntropyValues(['platformVersion', 'model']).catch(() => undefined);
  return describeBrowser(userAgent, { ...hints, maxTouchPoints });
}

/** The `about` that was given to the debug tools or to the overlay. */
const configuredAbout = (hub: Hub): Additions['about'] =>
  toolsFactsOf(hub)?.about ?? Reflect.get(hub, INSTALLED)?.host?.options.about;

/** A faulty `about` must not cost the tester the report, so the header names the fault. */
async function readAbout(about: Additions['about'] = {}): Promise<Fields> {
  try {
    const fields: unknown = await (typeof about === 'function' ? about() : about);
    return isRecord(fields) ? fields : { about: `[Unreadable: it is ${toText(fields)}, and must be an object]` };
  } catch (error) {
    return { about: `[Unreadable: ${toText(error)}]` };
  }
}

/** Returns `about` as texts, copied and redacted as a logger's fields are. */
export async function aboutTexts(hub: Hub, about = configuredAbout(hub)): Promise<[key: string, text: string][]> {
  const fields = await readAbout(about);
  const { children } = describeValue(draftEntry(hub, (log) => log.with(fields).info())?.fields);
  return children.map(([key, value]) => [key, typeof value === 'string' && value ? value : formatValue(value)]);
}

/** Returns the levels as a spec, such as `debug, Ads=silent`. It asks the loggers, so that every override counts. */
function levelsOf(hub: Hub): string {
  function levelOf(context: string): string {
    const log = hub.logger(context);
    return LEVELS.find((level) => level === 'silent' || log.isEnabled(level)) as string;
  }
  const rules = `${hub.options.level ?? ''},${hub.levels.saved()}`.split(',');
  const named = rules.map((rule) => rule.trim().replace(RegExp(`(^|\\s*[:=]\\s*)(${LEVELS.join('|')})$`, 'i'), ''));
  const contexts = [...new Set([...named, ...hub.history.entries().map(({ context }) => context)])];
  const parentOf = (context: string): string => context.replace(/:?[^:]*$/, '');
  const special = contexts.slice(0, MAX_CONTEXTS).filter((context) => levelOf(context) !== levelOf(parentOf(context)));
  return [levelOf(''), ...special.map((context) => `${context}=${levelOf(context)}`)].join(', ');
}

/** On a phone, `innerWidth` grows with a page that overflows. In quirks mode, the root's own size is the page's. */
function viewportSize(): string {
  const { clientWidth, clientHeight } = document.compatMode === 'BackCompat' ? document.body : document.documentElement;
  return `${clientWidth} × ${clientHeight}`;
}

function capturesOf(hub: Hub): string {
  const running: { name: string }[] = [...(Reflect.get(hub, RUNNING_CAPTURES) ?? [])];
  const names = running.flatMap(({ name }) => /^capture(\w+)/.exec(name)?.[1]?.toLowerCase() ?? []);
  return [...new Set([...names, ...(toolsFactsOf(hub)?.captures ?? [])])].sort().join(', ') || 'none';
}

export async function pageFacts(hub: Hub, { about, note = '', screenshot }: Additions): Promise<PageFacts> {
  const [platform, aboutPairs] = await Promise.all([readPlatform(), aboutTexts(hub, about)]);
  const shortNote = shorten(note.trim(), MAX_NOTE_LENGTH);
  return {
    url: redactText(hub, location.href),
    browser: navigator.userAgent,
    viewport: `${viewportSize()} at ${Number(devicePixelRatio.toFixed(2))}x`,
    timeZone: Intl.DateTimeFormat().resolvedOptions().timeZone,
    time: new Date().toISOString(),
    platform,
    levels: levelsOf(hub),
    captures: capturesOf(hub),
    ...Object.fromEntries(aboutPairs.map(([key, text]) => [ABOUT_PREFIX + key, text])),
    // A tester may paste a token too.
    note: redactText(hub, shortNote) || undefined,
    screenshot,
  };
}
