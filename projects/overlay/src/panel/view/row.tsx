/** @jsxImportSource preact */
import type { VNode } from 'preact';
import { useMemo } from 'preact/hooks';
import { contextColor, describeValue, formatParts, formatValue, type MessagePart } from 'trueline';
import { isRequest } from '#core/model/entry';
import { isGroup, isOpen, type Item } from '../model/item';
import { siteOf } from '../model/original-entry';
import { contextTerm, fieldTerm } from '../model/query-text';
import { safeCss } from '../model/safe-css';
import type { Store } from '../model/store';
import { IconButton } from './icon';
import { Expander, LongText, Marked, type RowContext } from './row-context';
import { Place, Stack } from './stack';
import { Table } from './table';
import { Children, isExpandable, Preview } from './value-tree';
import { dateAndTime, number, shorten, timeOfDay } from '../model/words';

const MAX_INDENT = 8;
const MAX_FIELDS = 12;

const hueOf = (context: string): string | undefined => /\d+/.exec(contextColor(context))?.[0];

const clock = (time: number): string => `${timeOfDay(time)}.${`${new Date(time).getMilliseconds()}`.padStart(3, '0')}`;

/** An error's stack is what one came to see. */
const startsOpen = ({ value }: MessagePart): boolean => describeValue(value).kind === 'error';

/** Text that is a title and then only frames, such as React's component stack, is shown as a stack. */
const stackTitleOf = ({ text }: MessagePart): string | undefined =>
  /^\n(\w[\w ]*):(\n( +at |[^\s@]*@).*)+$/.exec(text)?.[1];

function Part({ row, part, path }: { row: RowContext; part: MessagePart; path: string }): VNode {
  const style = part.css && safeCss(part.css);
  const title = stackTitleOf(part);
  if (title) {
    return (
      <Expander row={row} path={path} class="marker">
        {title}
      </Expander>
    );
  }
  if (!('value' in part)) {
    return (
      <span style={style}>
        <LongText row={row} path={path} text={part.text} />
      </span>
    );
  }
  return (
    <span style={style}>
      <Preview row={row} path={path} value={part.value} byDefault={startsOpen(part)} />
    </span>
  );
}

function Fields({ row }: { row: RowContext }): VNode {
  const { entry } = row.item;
  // A request's message says these already.
  const isShown = (key: string): boolean => !isRequest(entry) || !/^(method|url|duration)$/.test(key);
  const children = describeValue(entry.fields).children.filter(([key]) => isShown(key));
  const hasMore =
    children.length > MAX_FIELDS || children.some(([, value]) => isExpandable(value) || formatValue(value).length > 40);
  return (
    <>
      {children.slice(0, MAX_FIELDS).map(([key, value]) => (
        <button
          class="field"
          tabIndex={row.tabIndex}
          title="Filter by this field"
          onClick={() => row.store.addTerm(fieldTerm(key, value))}
        >
          <Marked row={row} text={shorten(`${key}=${typeof value === 'string' ? value : formatValue(value)}`, 60)} />
        </button>
      ))}
      {hasMore && (
        <Expander row={row} path="fields" class="marker aside">
          fields
        </Expander>
      )}
    </>
  );
}

function Content({ row }: { row: RowContext }): VNode {
  const { store, item, tabIndex } = row;
  const { entry } = item;
  const parts = formatParts(entry);
  const message = parts.map((part, at) => <Part row={row} part={part} path={`${at}`} />);
  return (
    <div class="content" style={entry.depth ? `--depth:${Math.min(entry.depth, MAX_INDENT)}` : undefined}>
      {item.count > 1 && (
        <b class="count" title={`Logged ${item.count} times`}>
          {number(item.count)}
        </b>
      )}
      {entry.context && (
        <button
          class="context"
          style={`--hue:${hueOf(entry.context)}`}
          tabIndex={tabIndex}
          title="Filter by this context"
          onClick={() => store.addTerm(contextTerm(entry.context))}
        >
          <Marked row={row} text={shorten(entry.context, 60)} />
        </button>
      )}
      {isGroup(entry) ? (
        <Expander row={row} path="group" byDefault={entry.method === 'group'} class="group">
          {parts.map((part) => (
            <span style={part.css && safeCss(part.css)}>
              <Marked row={row} text={shorten(part.text, 300)} />
            </span>
          ))}
        </Expander>
      ) : (
        message
      )}
      <Fields row={row} />
      {entry.stack && (
        <Expander row={row} path="stack" class="marker aside">
          stack
        </Expander>
      )}
      {entry.method === 'table' && <Table row={row} />}
      {parts.map(
        (part, at) =>
          isOpen(item, `${at}`, startsOpen(part)) &&
          isExpandable(part.value) && <Children row={row} path={`${at}`} value={part.value} />,
      )}
      {parts.map(
        (part, at) =>
          stackTitleOf(part) && isOpen(item, `${at}`) && <Stack row={row} path={`${at}`} text={part.text} />,
      )}
      {isOpen(item, 'fields') && <Children row={row} path="fields" value={entry.fields} />}
      {entry.stack && isOpen(item, 'stack') && <Stack row={row} path="stack" text={entry.stack} />}
    </div>
  );
}

function Cell({ row }: { row: RowContext }): VNode {
  const { store, item, tabIndex } = row;
  const { time, level } = item.entry;
  const site = siteOf(store.resolver, item);
  return (
    <>
      <time title={dateAndTime(time)}>{clock(time)}</time>
      <span class="level">{level}</span>
      <Content row={row} />
      {site && <Place row={row} site={site} />}
      <IconButton icon="copy" label="Copy this entry" tabIndex={tabIndex} onClick={() => void store.copy([item])} />
    </>
  );
}

interface Props {
  store: Store;
  item: Item;
  index: number;
  isActive: boolean;
}

export function Row({ store, item, index, isActive }: Props): VNode {
  const { entry, key, divider } = item;
  const cell = useMemo(
    () => <div role="gridcell">{divider ?? <Cell row={{ store, item, tabIndex: isActive ? 0 : -1 }} />}</div>,
    [item, item.count, isActive, store.query, store.rowChanges],
  );
  return (
    <div
      class={`row ${divider ? 'divider' : entry.level} ${isActive ? 'active' : ''}`}
      id={`row${key}`}
      data-key={key}
      role="row"
      aria-rowindex={index + 1}
      onClick={() => store.set({ activeKey: key })}
    >
      {cell}
    </div>
  );
}
