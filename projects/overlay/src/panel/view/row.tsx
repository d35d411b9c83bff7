/** @jsxImportSource preact */
import type { VNode } from 'preact';
import { useMemo } from 'preact/hooks';
import { contextColor } from 'trueline';
import { isStep } from '#core/capture/steps/step';
import { clockTime } from '#core/formats/clock-time';
import { isError } from '#core/model/entry';
import type { Item } from '../model/item';
import { loggedSiteOf, siteOf } from '../model/original-entry';
import { contextTerm } from '../model/query-text';
import { parseRequest } from '../model/request';
import type { Store } from '../model/store';
import { copyItems } from '../model/export';
import { dateAndTime, formatCount, shorten } from '../model/format';
import { CopyForIssue } from './copy-for-issue';
import { RowButton } from './icon';
import { Message } from './message';
import { RequestDetails, RequestLine } from './request';
import { Marked, type RowContext } from './row-context';
import { SiteButton, Source } from './source';

const MAX_INDENT = 8;
const MAX_NAME_LENGTH = 60;

const hueOf = (name: string): string => `--hue:${/\d+/.exec(contextColor(name))?.[0]}`;

/** What comes before the message: how often, from which file, and in which context. */
function Labels({ row, hasContext }: { row: RowContext; hasContext: boolean }): VNode {
  const { store, item, tabIndex } = row;
  const { context } = item.entry;
  const file = (store.files?.names.length ?? 0) > 1 && item.from.file;
  return (
    <>
      {item.count > 1 && (
        <b class="count" title={`Logged ${item.count} times`}>
          {formatCount(item.count)}
        </b>
      )}
      {file && (
        <span class="origin" style={hueOf(file)} title={file}>
          {file}
        </span>
      )}
      {context && hasContext && (
        <button
          class="context"
          style={hueOf(context)}
          tabIndex={tabIndex}
          title="Filter by this context"
          onClick={() => store.addTerm(contextTerm(context))}
        >
          <Marked row={row} text={shorten(context, MAX_NAME_LENGTH)} />
        </button>
      )}
    </>
  );
}

function Cell({ row }: { row: RowContext }): VNode {
  const { store, item } = row;
  const { time, level, depth, context } = item.entry;
  const site = siteOf(store.resolver, item);
  const request = parseRequest(item.entry);
  const step = isStep(item.entry);
  return (
    <div role="gridcell" class={request || step ? 'one-line' : undefined}>
      <time title={dateAndTime(time)}>{clockTime(time)}</time>
      <span class="level">{step ? 'step' : level}</span>
      <div class="content" style={depth ? `--depth:${Math.min(depth, MAX_INDENT)}` : undefined}>
        {request ? (
          <>
            <div class="summary">
              <Labels row={row} hasContext={context !== 'network'} />
              <RequestLine row={row} request={request} />
            </div>
            <RequestDetails row={row} request={request} site={site} />
          </>
        ) : (
          <>
            <Labels row={row} hasContext={!step} />
            <Message row={row} />
          </>
        )}
        {site && <Source row={row} path="site" site={site} logged={() => loggedSiteOf(store.resolver, item, site)} />}
        {isError(item.entry) && <CopyForIssue row={row} />}
      </div>
      {context && (
        <RowButton row={row} icon="hide" label="Hide this context" onClick={() => store.hideContext(context)} />
      )}
      {site && <SiteButton row={row} path="site" site={site} />}
      {store.filter.isActive && (
        <RowButton row={row} icon="around" label="Show among its neighbours" onClick={() => store.showAll(item)} />
      )}
      <RowButton row={row} icon="copy" label="Copy this entry" onClick={() => void copyItems(store, [item])} />
    </div>
  );
}

interface Props {
  store: Store;
  item: Item;
  index: number;
  isActive: boolean;
}

export function Row({ store, item, index, isActive }: Props): VNode {
  const { entry, key, divider, from } = item;
  const cell = useMemo(
    () =>
      divider ? <div role="gridcell">{divider}</div> : <Cell row={{ store, item, tabIndex: isActive ? 0 : -1 }} />,
    [item, item.count, item.errorsInside?.size, isActive, store.filter.query, store.filter.isActive, store.rowChanges],
  );
  return (
    <div
      class={`row ${divider ? 'divider' : isStep(entry) ? 'step' : entry.level} ${isActive ? 'active' : ''} ${from.isPending ? 'pending' : ''}`}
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
