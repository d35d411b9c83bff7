import { fromJsonLine } from 'trueline';
import { attempt } from '#core/base/attempt';
import { lastOf } from '#core/base/lists';
import { ARCHIVE, type Archive, type PanelHost, type SavedLoad } from '../contract';
import { pageUrlFor } from '../drafts';
import { createFingerprintTaker, parseFingerprints } from './fingerprints';
import { loadId, suffixOf, tabId } from './identity';
import { isError, OwnLines } from './own-lines';
import { HISTORY, PAGE, pageOf, removeLoad, removeOrphans, saveLoad, SCRIPTS, storedLoads } from './saved-loads';
import type { StoredLoad } from './saved-loads';
import { isErrorLine, timeOfLine } from './shares';
import { read, remove, write } from './storage';

/** When the panel was last open. Errors from after that are news. */
const SEEN = 'trueline.v1.seen';
/** When the history was last cleared. Other tabs then save only what came after. */
const CLEARED = 'trueline.v1.cleared';
/** In sessionStorage, while this tab's panel is open. */
const OPEN = 'trueline.v1.open';

const DEFAULT_BYTES = 500_000;
/** A write blocks the page, so quiet entries wait this long. Errors do not: a crash may be next. */
const SAVE_DELAY = 1000;
/** A storm of errors must not become a storm of writes. */
const URGENT_PAUSE = 100;

/** Another page load as it was found, before this one cut it down. It is parsed only if it is shown. */
interface FoundLoad extends StoredLoad {
  parse(): SavedLoad;
}

function toFound(stored: StoredLoad, ownTab: string): FoundLoad {
  const scripts = read(SCRIPTS + stored.ending);
  const { url, tab } = pageOf(stored.ending);
  let parsed: SavedLoad | undefined;
  function parse(): SavedLoad {
    parsed ??= {
      entries: stored.lines.flatMap((line) => attempt(() => fromJsonLine(line)) ?? []),
      scripts: parseFingerprints(scripts),
      url,
      otherTab: tab === ownTab ? undefined : tab,
    };
    return parsed;
  }
  return { ...stored, parse };
}

export function startArchive(host: PanelHost): void {
  const { hub, signal } = host;
  const { persist } = host.options;
  const budget = typeof persist === 'object' ? persist.bytes : DEFAULT_BYTES;
  if (!(budget > 0)) throw TypeError(`trueline: bad persist.bytes "${budget}". Use a number above 0.`);
  const suffix = suffixOf(hub);
  const ending = loadId() + suffix;
  const tab = tabId();
  const fingerprints = createFingerprintTaker(saveScripts);
  const own = new OwnLines(hub.history, fingerprints.note);
  let found: readonly FoundLoad[] = [];
  let loads: readonly SavedLoad[] | undefined;
  let timer: ReturnType<typeof setTimeout> | undefined;
  let lastUrgent = -Infinity;
  let isOpen = false;

  const others = (): StoredLoad[] => storedLoads(suffix).filter((load) => load.ending !== ending);

  /** Other tabs go on saving, and so did the pages between leaving this one and coming back. */
  function readAgain(): void {
    const known = (load: StoredLoad): FoundLoad | undefined =>
      found.find(
        (each) => each.ending === load.ending && timeOfLine(lastOf(each.lines)) >= timeOfLine(lastOf(load.lines)),
      );
    const latest = others().map((load) => known(load) ?? toFound(load, tab));
    if (latest.length === found.length && latest.every((load, at) => load === found[at])) return;
    found = latest;
    loads = undefined;
    host.panel?.refresh();
  }

  function saveScripts(): void {
    const hasAny = Object.keys(fingerprints.all).length > 0 && read(HISTORY + ending);
    if (hasAny) write(SCRIPTS + ending, JSON.stringify(fingerprints.all));
  }

  function save(): void {
    clearTimeout(timer);
    timer = undefined;
    if (isOpen) write(SEEN + suffix, `${Date.now()}`);
    // First, since it says whose the history is, and may not fit after it.
    write(PAGE + ending, JSON.stringify({ url: pageUrlFor(hub), tab }));
    const clearedAt = Number(read(CLEARED + suffix)) || 0;
    // A clock that was set back must not stop all saving.
    const isCleared = (line: string): boolean => timeOfLine(line) < clearedAt && clearedAt <= Date.now();
    const lines = own.lines(budget).filter((line) => !isCleared(line));
    if (saveLoad({ ending, lines }, others(), budget)) saveScripts();
  }

  const archive: Archive = {
    isReopening: !!read(OPEN + suffix, 'sessionStorage'),
    loads() {
      loads ??= found.map((load) => load.parse()).filter(({ entries }) => entries.length);
      return loads;
    },
    setOpen(open) {
      isOpen = open;
      write(SEEN + suffix, `${Date.now()}`);
      if (!open) return remove(OPEN + suffix, 'sessionStorage');
      write(OPEN + suffix, '1', 'sessionStorage');
      readAgain();
    },
    clear() {
      const before = found;
      const clearedBefore = read(CLEARED + suffix) ?? '0';
      write(CLEARED + suffix, `${Date.now()}`);
      const undos = [own.clear(), ...storedLoads(suffix).map((load) => removeLoad(load.ending))];
      found = [];
      loads = undefined;
      return () => {
        for (const undo of undos) undo();
        write(CLEARED + suffix, clearedBefore);
        found = before;
        loads = undefined;
        save();
      };
    },
  };

  const unsubscribe = hub.history.subscribe((added) => {
    if (added.some(isError) && performance.now() - lastUrgent > URGENT_PAUSE) {
      lastUrgent = performance.now();
      save();
    } else timer ??= setTimeout(save, SAVE_DELAY);
  });
  addEventListener('pagehide', save, { signal });
  document.addEventListener('visibilitychange', () => (document.hidden ? save() : readAgain()), { signal });
  addEventListener('pageshow', readAgain, { signal });
  signal.addEventListener('abort', () => {
    unsubscribe();
    save();
    Reflect.deleteProperty(hub, ARCHIVE);
  });

  readAgain();
  const seenAt = Number(read(SEEN + suffix)) || 0;
  const unseen = found.flatMap(({ lines }) => lines).filter((line) => isErrorLine(line) && timeOfLine(line) > seenAt);
  host.launcher?.addErrors(unseen.length);
  removeOrphans();
  save();
  Reflect.set(hub, ARCHIVE, archive);
  if (host.panel?.isOpen()) archive.setOpen(true);
  else if (archive.isReopening) host.show(true);
  host.panel?.refresh();
}
