/** @jsxImportSource preact */
import type { VNode } from 'preact';
import { parseStack, type Site } from 'trueline';
import { lastOf } from '#core/base/lists';
import { isCompiled, placeText } from '#core/model/site';
import { positionOf } from '#core/sites/app-site';
import { isOpen } from '../model/item';
import type { Frame } from '../model/resolver';
import { Expander, Marked, type RowContext } from './row-context';

const fileName = (file: string): string => file.replace(/[?#].*/, '').replace(/^.*[\\/](?=.)/, '');

const COMPILED_NOTE = '\nA position in the script as it was served. No source map is known to be of that code.';

/** Text, never a link: a logged URL is not to be trusted. */
export function Place({ row, site }: { row: RowContext; site: Site }): VNode {
  return (
    <span class="site" title={positionOf(site) + (isCompiled(site) ? COMPILED_NOTE : '')}>
      <Marked row={row} text={placeText(site, fileName(site.file))} />
    </span>
  );
}

/** Neighbouring frames that are all the app's, or all libraries'. */
function toRuns(frames: Frame[]): Frame[][] {
  const runs: Frame[][] = [];
  for (const frame of frames) {
    const last = lastOf(runs);
    if (last?.[0]?.isLibrary === frame.isLibrary) last.push(frame);
    else runs.push([frame]);
  }
  return runs;
}

export function Stack({ row, path, text }: { row: RowContext; path: string; text: string }): VNode {
  const frames = parseStack(text).map((site) => row.store.resolver.resolve(site, row.item));
  const lines = (run: Frame[]): VNode[] =>
    run.map((frame) => (
      <div class={frame.isLibrary ? 'marker' : undefined}>
        {`at ${frame.function ?? ''}`.trim()} <Place row={row} site={frame} />
      </div>
    ));
  return (
    <div class="stack">
      {!frames.length && text}
      {toRuns(frames).map((run, at) =>
        run[0]?.isLibrary ? (
          <div>
            <Expander row={row} path={`${path}.${at}`} class="marker">
              {run.length} library {run.length > 1 ? 'frames' : 'frame'}
            </Expander>
            {isOpen(row.item, `${path}.${at}`) && lines(run)}
          </div>
        ) : (
          lines(run)
        ),
      )}
    </div>
  );
}
