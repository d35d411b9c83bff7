import type { Entry, Hub } from 'trueline';
import { attempt } from '#core/base/attempt';
import { lastOf } from '#core/base/lists';
import { fromSavedLine } from '#core/formats/json-line';
import { isError } from '#core/model/entry';
import { ARCHIVE, type Archive, type PanelHost, type SavedLoad } from '../contract';
import { redactText } from '../drafts';
import { createFingerprintRecorder, parseFingerprints } from './fingerprints';
import { loadId, suffixOf, TAB, tabId } from './identity';
import { LinesToSave } from './lines-to-save';
import { HISTORY, PAGE, pageOf, removeLoad, removeOrphans, saveLoad, SCRIPTS, storedLoads } from './saved-loads';
import type { StoredLoad } from './saved-loads';
import { isErrorLine, timeOfLine } from './budget';
import { read, remove, write } from './storage';

/** When the panel was last open. The launcher counts the errors after that time. */
const SEEN = 'trueline.v1.seen';
/** When the history was last cleared. Other tabs then save only what came after. */
const CLEARED = 'trueline.v1.cleared';
/** In sessionStorage, while this tab's panel is open. */
const OPEN = 'trueline.v1.open';

const DEFAULT_BYTES = 500_000;
/** A write blocks the page, so ordinary entries wait this long. Errors do not wait, because a crash may follow. */
const SAVE_DELAY = 1000;
/** The least time between two immediate saves, so that many errors do not cause as many writes. */
const ERROR_SAVE_INTERVAL = 100;

/** Another page load, as read before this load trimmed it in storage. It is parsed only if it is shown. */
interface FoundLoad extends StoredLoad {
  parse(): SavedLoad;
}

const entriesOf = (lines: readonly string[]): Entry[] =>
  lines.flatMap((line) => attempt(() => fromSavedLine(line)) ?? []);

function toFound(stored: StoredLoad, ownTab: string): FoundLoad {
  const scripts = read(SCRIPTS + stored.storageId);
  const { url, tab } = pageOf(stored.storageId);
  let parsed: SavedLoad | undefined;
  function parse(): SavedLoad {
    parsed ??= {
      entries: entriesOf(stored.lines),
      scripts: parseFingerprints(scripts),
      url,
      otherTab: tab === ownTab ? undefined : tab,
    };
    return parsed;
  }
  return { ...stored, parse };
}

/** Removes what was saved for this hub, by this tab or by another. */
export function eraseArchive(hub: Hub): void {
  const suffix = suffixOf(hub);
  for (const { storageId } of storedLoads(suffix)) removeLoad(storageId);
  for (const key of [SEEN, CLEARED]) remove(key + suffix);
  for (const key of [OPEN + suffix, TAB]) remove(key, 'sessionStorage');
}

export function startArchive(host: PanelHost): void {
  const { hub, signal } = host;
  const { persist } = host.options;
  const budget = typeof persist === 'object' ? persist.bytes : DEFAULT_BYTES;
  if (!(budget > 0)) throw TypeError(`trueline: bad persist.bytes "${budget}". Use a number above 0.`);
  const suffix = suffixOf(hub);
  const storageId = loadId() + suffix;
  const tab = tabId();
  const fingerprints = createFingerprintRecorder(saveScripts);
  const own = new LinesToSave(hub.history, fingerprints.note);
  let found: readonly FoundLoad[] = [];
  let loads: readonly SavedLoad[] | undefined;
  let timer: ReturnType<typeof setTimeout> | undefined;
  let lastErrorSave = -Infinity;
  let isOpen = false;

  const others = (): StoredLoad[] => storedLoads(suffix).filter((load) => load.storageId !== storageId);

  /** Other tabs keep saving, and so do the pages visited while this one is in the back/forward cache. */
  function readAgain(): void {
    const known = (load: StoredLoad): FoundLoad | undefined =>
      found.find(
        (each) => each.storageId === load.storageId && timeOfLine(lastOf(each.lines)) >= timeOfLine(lastOf(load.lines)),
      );
    const latest = others().map((load) => known(load) ?? toFound(load, tab));
    if (latest.length === found.length && latest.every((load, at) => load === found[at])) return;
    found = latest;
    loads = undefined;
    host.panel?.refresh();
  }

  function saveScripts(): void {
    const hasAny = Object.keys(fingerprints.all).length > 0 && read(HISTORY + storageId);
    if (hasAny) write(SCRIPTS + storageId, JSON.stringify(fingerprints.all));
  }

  function save(): void {
    clearTimeout(timer);
    timer = undefined;
    if (isOpen) write(SEEN + suffix, `${Date.now()}`);
    // Written first, because it identifies the history and might not fit afterwards.
    write(PAGE + storageId, JSON.stringify({ url: redactText(hub, location.href), tab }));
    const clearedAt = Number(read(CLEARED + suffix)) || 0;
    // A clock that was set back must not stop all saving.
    const isCleared = (line: string): boolean => timeOfLine(line) < clearedAt && clearedAt <= Date.now();
    const lines = own.lines(budget).filter((line) => !isCleared(line));
    if (saveLoad({ storageId, lines }, others(), budget)) saveScripts();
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
      const undos = [own.clear(), ...storedLoads(suffix).map((load) => removeLoad(load.storageId))];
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
    if (added.some(isError) && performance.now() - lastErrorSave > ERROR_SAVE_INTERVAL) {
      lastErrorSave = performance.now();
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
  host.launcher?.addErrors(entriesOf(unseen));
  removeOrphans();
  save();
  Reflect.set(hub, ARCHIVE, archive);
  if (host.panel?.isOpen()) archive.setOpen(true);
  else if (archive.isReopening) host.show(true);
  host.panel?.refresh();
}
