/** @jsxImportSource preact */
import type { VNode } from 'preact';
import type { Site } from 'trueline';
import { isCompiled, placeText } from '#core/model/site';
import { positionOf } from '#core/sites/app-site';
import { findEditor } from '../model/editor';
import { findExcerpt, type Excerpt } from '../model/excerpt';
import { isOpen, type Item } from '../model/item';
import type { Store } from '../model/store';
import { Expander } from './expander';
import { Marked, type RowContext } from './row-context';

interface Props {
  row: RowContext;
  path: string;
  /** As it is shown. */
  site: Site;
}

const fileName = (file: string): string => file.replace(/[?#].*/, '').replace(/^.*[\\/](?=.)/, '');

const COMPILED_NOTE = '\nA position in the script as it was served. No source map is known to be of that code.';

type Found = Excerpt | 'loading' | 'none';

/** By position. Kept with the item, so that its row has the same height when it is scrolled back to. */
const excerpts = new WeakMap<Item, Map<string, Found>>();

function excerptFor({ store, item }: RowContext, logged: Site): Found {
  const known = excerpts.get(item) ?? new Map<string, Found>();
  excerpts.set(item, known);
  const position = positionOf(logged);
  if (!known.has(position)) {
    known.set(position, 'loading');
    void findExcerpt(store, item, logged).then((excerpt) => {
      known.set(position, excerpt ?? 'none');
      store.redrawRows();
    });
  }
  return known.get(position) as Found;
}

/** The button that shows the source. Never a link: a logged URL is not to be trusted. */
export const Place = ({ row, path, site }: Props): VNode => (
  <Expander row={row} path={path} class="site" title={positionOf(site) + (isCompiled(site) ? COMPILED_NOTE : '')}>
    <Marked row={row} text={placeText(site, fileName(site.file))} />
  </Expander>
);

function EditorButton({ store, site, tabIndex }: { store: Store; site: Site; tabIndex: number }): VNode | null {
  // A file's paths are anyone's text.
  const openInEditor = !store.files && !isCompiled(site) && findEditor();
  if (!openInEditor) return null;
  const onClick = async (): Promise<void> => {
    const isSent = await openInEditor(site);
    const failure = { text: `The development server did not open ${site.file}.`, isError: true };
    store.set({ notice: isSent ? { text: 'Sent to the editor.' } : failure });
  };
  return (
    <button class="link" tabIndex={tabIndex} onClick={onClick}>
      Open in editor
    </button>
  );
}

const absenceIn = ({ files }: Store): string =>
  files
    ? "The source is not in this file. Drop the build's .map files here, or use trueline view --maps."
    : 'The source cannot be shown: no source map of the code that ran holds it.';

/** The lines around a place, if its button is open. `logged` is the place as the entry has it. */
export function Source({ row, path, site, logged }: Props & { logged(): Site }): VNode | null {
  const { store, item, tabIndex } = row;
  if (!isOpen(item, path)) return null;
  const found = excerptFor(row, logged());
  return (
    <div class="source">
      <div class="heading">
        <span>{placeText(site)}</span>
        <EditorButton store={store} site={site} tabIndex={tabIndex} />
      </div>
      {typeof found === 'string' ? (
        <p class="marker">{found === 'loading' ? 'Loading…' : absenceIn(store)}</p>
      ) : (
        found.lines.map((text, at) => (
          <div class={`code ${found.firstLine + at === site.line ? 'here' : ''}`}>
            <i>{found.firstLine + at}</i>
            <span>{text}</span>
          </div>
        ))
      )}
    </div>
  );
}
