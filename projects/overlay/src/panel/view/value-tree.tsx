/** @jsxImportSource preact */
import type { VNode } from 'preact';
import { describeValue, formatValue, type Query, type ValueDescription } from 'trueline';
import { isOpen } from '../model/item';
import { marksIn } from '../model/marks';
import { toPlainJson } from '../model/plain-json';
import { copyText } from '../model/export';
import { hitsIn, isExpandable, MAX_CHILDREN, openHits, pathsIn, type ValueNode } from '../model/value-paths';
import { shorten } from '../model/format';
import { sizeOf } from '../model/value-size';
import { truncate, Expander, LongText } from './expander';
import { RowButton } from './icon';
import { Marked, MarkedValue, type PartProps, type RowContext } from './row-context';
import { Stack } from './stack';

interface Props extends PartProps {
  value: unknown;
  /** For `Preview`, whether it starts open. For `Children`, whether all descendants do. */
  byDefault?: boolean;
  isNested?: boolean;
}

const MAX_PREVIEW = 120;

/** A short label such as `[3 items]`, for an open value whose children are shown below it. */
function summaryOf(description: ValueDescription): string {
  const { kind, label } = description;
  const count = sizeOf(description);
  const plural = count === '1' ? '' : 's';
  const size = kind === 'list' ? `[${count} item${plural}]` : `{${count} key${plural}}`;
  return label ? `${label} ${size}` : size;
}

/** The line that stands for a closed value. A list or a map of several starts with its size, as in DevTools. */
function previewOf(value: unknown): string {
  const description = describeValue(value);
  const { kind, label, children } = description;
  if (kind === 'error') return truncate(label) === label ? label : `${truncate(label)}…`;
  const text = shorten(formatValue(value), MAX_PREVIEW);
  const size = (kind === 'list' || kind === 'map') && children.length > 0 ? sizeOf(description) : '1';
  return size === '1' ? text : `${label}(${size}) ${text.slice(label.length).trimStart()}`;
}

function Leaf({ row, path, value, isNested }: Props): VNode {
  const { kind, label } = describeValue(value);
  const hasLines = isNested && kind === 'string' && label.includes('\n');
  return (
    <span class={hasLines ? 'lines' : undefined} data-kind={kind}>
      <LongText row={row} path={path} text={hasLines ? label : formatValue(value)} isValue={!hasLines} />
    </span>
  );
}

/** Shows a value on one line. If the value has children, the line is a button that opens them. */
export function Preview(props: Props): VNode {
  const { row, path, value, byDefault, isNested } = props;
  const description = describeValue(value);
  if (!isExpandable(value)) return <Leaf {...props} />;
  const isError = description.kind === 'error';
  const showsSummary = isNested && description.kind !== 'text' && isOpen(row.item, path, byDefault);
  return (
    <Expander
      row={row}
      path={path}
      byDefault={byDefault}
      class={isError ? 'thrown' : 'preview'}
      inside={() => pathsIn(value, path)}
      onOpen={() => openHits(row.item, [{ path, value }], row.store.filter.query)}
    >
      {isError && <Marked row={row} text={previewOf(value)} />}
      {!isError && showsSummary && summaryOf(description)}
      {!isError && !showsSummary && <MarkedValue row={row} text={previewOf(value)} />}
    </Expander>
  );
}

const CONTEXT_BEFORE_HIT = 20;

function hitText({ keys, value }: ValueNode, query: Query): string {
  const text = formatValue(value);
  const start = Math.max(0, (marksIn(query, text)[0]?.[0] ?? 0) - CONTEXT_BEFORE_HIT);
  return `${shorten(keys.join('.'), MAX_PREVIEW)}: ${start ? '…' : ''}${shorten(text.slice(start), MAX_PREVIEW / 2)}`;
}

/** Shows a search hit that a closed value's preview leaves out. Clicking it opens the value at the hit. */
export function HiddenHit({ row, path, value, opens }: Props & { opens?: string }): VNode | null {
  const { query } = row.store.filter;
  // Skip a hit that the preview already shows. With `opens`, the value is inside a closed part and has no preview.
  if (!query || (!opens && query.highlight(previewOf(value)).length)) return null;
  const [hit] = hitsIn(value, path, query);
  if (!hit) return null;
  return (
    <div>
      <Expander
        row={row}
        path={opens ?? path}
        class="hit"
        title="Expand the value to show this match"
        onOpen={() => openHits(row.item, [{ path, value }], row.store.filter.query)}
      >
        <MarkedValue row={row} text={hitText(hit, query)} />
      </Expander>
    </div>
  );
}

/** What goes under a value's preview: its children if it is open, or else a search hit among them. */
export function ValueDetails({ isShown, ...props }: Props & { isShown: boolean }): VNode | null {
  if (!isExpandable(props.value)) return null;
  return isShown ? <Children {...props} /> : <HiddenHit {...props} />;
}

function CopyValue({ row, value, name }: { row: RowContext; value: unknown; name: string }): VNode {
  const copy = (): void => void copyText(row.store, toPlainJson(value), 'Copied as JSON.');
  return <RowButton row={row} icon="copy" label={`Copy ${name} as JSON`} onClick={copy} />;
}

function Child({ name, separator, ...props }: Props & { name: string; separator: string }): VNode {
  const { row, path, value, byDefault } = props;
  const { store, item } = row;
  function select(): void {
    // If opening this node has just selected a search hit inside it, keep that selection.
    if (!item.selectedPath?.startsWith(`${path}.`) || !store.filter.query) item.selectedPath = path;
    store.redrawRows();
  }
  return (
    <div>
      <div class={`node ${item.selectedPath === path ? 'picked' : ''}`} onClick={select}>
        <span>
          <span class="key">
            <MarkedValue row={row} text={shorten(name, 100)} />
          </span>
          {separator}
          <Preview {...props} isNested />
        </span>
        <CopyValue row={row} value={value} name={shorten(name, 40)} />
      </div>
      <ValueDetails {...props} isShown={isOpen(item, path, byDefault)} isNested />
    </div>
  );
}

export function Children(props: Props): VNode {
  const { row, path, value, isNested } = props;
  const { children, stack, kind, label } = describeValue(value);
  return (
    <div class={`tree ${isNested ? '' : 'top'}`}>
      {!isNested && <CopyValue row={row} value={value} name="the value" />}
      {kind === 'error' && truncate(label) !== label && (
        <div data-kind="error">
          <LongText row={row} path={path} text={label.slice(truncate(label).length).trimStart()} />
        </div>
      )}
      {stack && <Stack row={row} path={`${path}/stack`} text={stack} />}
      {children.slice(0, MAX_CHILDREN).map(([name, child], at) => (
        <Child {...props} path={`${path}.${at}`} value={child} name={name} separator={kind === 'map' ? ' => ' : ': '} />
      ))}
      {children.length > MAX_CHILDREN && <div class="marker">… {children.length - MAX_CHILDREN} more</div>}
    </div>
  );
}
