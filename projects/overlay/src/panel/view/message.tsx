/** @jsxImportSource preact */
import type { VNode } from 'preact';
import { describeValue, formatParts, type MessagePart } from 'trueline';
import { isGroup, isOpen, type Item } from '../model/item';
import { safeCss } from '../model/safe-css';
import { pluralize, shorten } from '../model/format';
import { Expander, LongText } from './expander';
import { FieldChips, FieldDetails } from './fields';
import { Marked, type PartProps, type RowContext } from './row-context';
import { Stack } from './stack';
import { Table } from './table';
import { Preview, ValueDetails } from './value-tree';

type Props = PartProps & { part: MessagePart };

/** Errors start open, because the stack is usually what the user wants. */
const startsOpen = ({ value }: MessagePart): boolean => describeValue(value).kind === 'error';

/** Text that is a title and then only frames, such as React's component stack, is shown as a stack. */
const stackTitleOf = ({ text }: MessagePart): string | undefined =>
  /^\n(\w[\w ]*):(\n( +at |[^\s@]*@).*)+$/.exec(text)?.[1];

function Part({ row, part, path }: Props): VNode {
  const title = stackTitleOf(part);
  if (title) {
    return (
      <Expander row={row} path={path} class="marker">
        {title}
      </Expander>
    );
  }
  return (
    <span style={part.css && safeCss(part.css)}>
      {'value' in part ? (
        <Preview row={row} path={path} value={part.value} byDefault={startsOpen(part)} />
      ) : (
        <LongText row={row} path={path} text={part.text} />
      )}
    </span>
  );
}

/** What goes under the message for one of its parts. */
function PartDetails({ row, part, path }: Props): VNode | null {
  const isShown = isOpen(row.item, path, startsOpen(part));
  if (stackTitleOf(part)) return isShown ? <Stack row={row} path={path} text={part.text} /> : null;
  return <ValueDetails row={row} path={path} value={part.value} isShown={isShown} />;
}

/** Marks a closed group that has errors, and leads to the first. */
function ErrorsInside({ row: { store, item, tabIndex } }: { row: RowContext }): VNode | null {
  const errors = [...(item.errorsInside?.values() ?? [])];
  const [first] = errors;
  if (!first) return null;
  function showFirst(event: Event): void {
    // Or else the click would make the group's own row the active one.
    event.stopPropagation();
    store.jumpTo(first as Item);
  }
  return (
    <button class="inside" tabIndex={tabIndex} onClick={showFirst}>
      {pluralize(errors.length, 'error', 'errors')} inside
    </button>
  );
}

export function Message({ row }: { row: RowContext }): VNode {
  const { entry } = row.item;
  const parts = formatParts(entry);
  return (
    <>
      {isGroup(entry) ? (
        <Expander row={row} path="group" byDefault={entry.method === 'group'} class="group">
          {parts.map((part) => (
            <span style={part.css && safeCss(part.css)}>
              <Marked row={row} text={shorten(part.text, 300)} />
            </span>
          ))}
        </Expander>
      ) : (
        parts.map((part, at) => <Part row={row} part={part} path={`${at}`} />)
      )}
      <ErrorsInside row={row} />
      <FieldChips row={row} />
      {entry.stack && (
        <Expander row={row} path="stack" class="marker aside">
          stack
        </Expander>
      )}
      {entry.method === 'table' && <Table row={row} />}
      {parts.map((part, at) => (
        <PartDetails row={row} part={part} path={`${at}`} />
      ))}
      <FieldDetails row={row} />
      {entry.stack && isOpen(row.item, 'stack') && <Stack row={row} path="stack" text={entry.stack} />}
    </>
  );
}
