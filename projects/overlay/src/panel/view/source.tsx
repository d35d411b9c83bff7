/** @jsxImportSource preact */
import type { VNode } from 'preact';
import type { Site } from 'trueline';
import { isCompiled, placeText } from '#core/model/site';
import { positionOf } from '#core/sites/app-site';
import type { Excerpt } from '#explain';
import { findEditor } from '../model/editor';
import { findExcerpt } from '../model/excerpt';
import { isOpen, type Item } from '../model/item';
import type { Store } from '../model/store';
import { Expander } from './expander';
import { Marked, type PartProps, type RowContext } from './row-context';

interface Props extends PartProps {
  /** The site after source maps are applied. */
  site: Site;
}

const fileName = (file: string): string => file.replace(/[?#].*/, '').replace(/^.*[\\/](?=.)/, '');

const COMPILED_NOTE = '\nThis is a position in the compiled script. No matching source map was found.';

type ExcerptState = Excerpt | 'loading' | 'none';

/** Excerpts are cached by item and position, so that a row keeps its height when it scrolls back into view. */
const excerpts = new WeakMap<Item, Map<string, ExcerptState>>();

function excerptFor({ store, item }: RowContext, logged: Site): ExcerptState {
  const known = excerpts.get(item) ?? new Map<string, ExcerptState>();
  excerpts.set(item, known);
  const position = positionOf(logged);
  if (!known.has(position)) {
    known.set(position, 'loading');
    void findExcerpt(store, item, logged).then((excerpt) => {
      known.set(position, excerpt ?? 'none');
      store.redrawRows();
    });
  }
  return known.get(position) as ExcerptState;
}

/** The button that shows a site's source. It is never a link, because a logged URL cannot be trusted. */
export const SiteButton = ({ row, path, site }: Props): VNode => (
  <Expander row={row} path={path} class="site" title={positionOf(site) + (isCompiled(site) ? COMPILED_NOTE : '')}>
    <Marked row={row} text={placeText(site, fileName(site.file))} />
  </Expander>
);

function EditorButton({ store, site, tabIndex }: { store: Store; site: Site; tabIndex: number }): VNode | null {
  // Paths from an opened file cannot be trusted, so they are never sent to the editor.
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

const missingSourceText = ({ files }: Store): string =>
  files
    ? "The source is not in this file. Drop the build's .map files here, or use trueline view --maps."
    : 'The page could not read a source map with this file. Save a report, and open it with trueline view --maps.';

/** Shows the lines around a site, if its button is open. `logged` returns the site before source maps are applied. */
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
        <p class="marker">{found === 'loading' ? 'Loading…' : missingSourceText(store)}</p>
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
