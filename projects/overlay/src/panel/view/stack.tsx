/** @jsxImportSource preact */
import type { VNode } from 'preact';
import { parseStack, type Site } from 'trueline';
import { splitAtCauses } from '#core/formats/errors';
import { lastOf } from '#core/base/lists';
import type { Frame } from '#source-maps';
import { isOpen } from '../model/item';
import { pluralize } from '../model/format';
import { Expander, LongText } from './expander';
import type { PartProps, RowContext } from './row-context';
import { SiteButton, Source } from './source';

const SHOWN_LINES = 4;

interface StackFrame {
  readonly path: string;
  readonly logged: Site;
  readonly frame: Frame;
}

/** Gives each app frame its own line, and puts consecutive library frames on one line. */
function toLines(frames: readonly StackFrame[]): StackFrame[][] {
  const lines: StackFrame[][] = [];
  for (const placed of frames) {
    const last = lastOf(lines);
    if (last?.[0]?.frame.isLibrary && placed.frame.isLibrary) last.push(placed);
    else lines.push([placed]);
  }
  return lines;
}

function FrameLine({ row, placed: { path, logged, frame } }: { row: RowContext; placed: StackFrame }): VNode {
  return (
    <div class={frame.isLibrary ? 'marker' : undefined}>
      {`at ${frame.function ?? ''}`.trim()} <SiteButton row={row} path={path} site={frame} />
      <Source row={row} path={path} site={frame} logged={() => logged} />
    </div>
  );
}

function Line({ row, frames }: { row: RowContext; frames: readonly StackFrame[] }): VNode {
  const first = frames[0] as StackFrame;
  if (!first.frame.isLibrary) return <FrameLine row={row} placed={first} />;
  const path = `${first.path}/run`;
  return (
    <div>
      <Expander row={row} path={path} class="marker">
        {pluralize(frames.length, 'library frame', 'library frames')}
      </Expander>
      {isOpen(row.item, path) && frames.map((placed) => <FrameLine row={row} placed={placed} />)}
    </div>
  );
}

type Props = PartProps & { text: string };

function Frames({ row, path, text }: Props): VNode {
  const frames = parseStack(text).map((logged, at) => ({
    path: `${path}/${at}`,
    logged,
    frame: row.store.resolver.resolve(logged, row.item),
  }));
  const lines = toLines(frames);
  const isLong = lines.length > SHOWN_LINES + 1;
  const morePath = `${path}/more`;
  const shown = isLong && !isOpen(row.item, morePath) ? lines.slice(0, SHOWN_LINES) : lines;
  const hiddenCount = frames.length - shown.flat().length;
  return (
    <div class="stack">
      {!frames.length && <LongText row={row} path={path} text={text} />}
      {shown.map((each) => (
        <Line row={row} frames={each} />
      ))}
      {isLong && (
        <Expander row={row} path={morePath} class="more">
          {hiddenCount ? pluralize(hiddenCount, 'more frame', 'more frames') : 'less'}
        </Expander>
      )}
    </div>
  );
}

export function Stack({ row, path, text }: Props): VNode {
  const parts = splitAtCauses(text).map((part, at) => {
    const isTitle = at % 2 === 1;
    const partPath = `${path}/${at}`;
    if (!isTitle) return part.trim() && <Frames row={row} path={partPath} text={part} />;
    return (
      <div class="thrown">
        <LongText row={row} path={partPath} text={part} />
      </div>
    );
  });
  return <>{parts}</>;
}
