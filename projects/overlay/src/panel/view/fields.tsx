/** @jsxImportSource preact */
import type { VNode } from 'preact';
import { describeValue, formatValue } from 'trueline';
import { hasOwn } from '#core/base/objects';
import { isOpen } from '../model/item';
import { fieldTerm } from '../model/query-text';
import type { Store } from '../model/store';
import { isExpandable, pathsIn } from '../model/value-paths';
import { shorten } from '../model/format';
import { Expander } from './expander';
import { MarkedValue, type RowContext } from './row-context';
import { Children, HiddenHit, Preview, ValueDetails } from './value-tree';

const MAX_CHIPS = 12;
const MAX_CHIP_LENGTH = 44;
const MAX_SHARED_LENGTH = 2000;
const PATH = 'fields';

interface Props {
  row: RowContext;
  /** Keys that the row shows in another way. */
  except?: readonly string[];
}

const isError = (value: unknown): boolean => describeValue(value).kind === 'error';

const chipText = (key: string, value: unknown): string =>
  `${key}=${typeof value === 'string' ? value.replace(/\s+/g, ' ') : formatValue(value)}`;

/** The fields that all rows share, on one line that opens. */
export function SharedFieldsBar({ store }: { store: Store }): VNode | null {
  const { children } = describeValue(store.sharedFields);
  if (!children.length) return null;
  return (
    <details class="shared">
      <summary>
        All rows:
        {children.map(([key, value]) => (
          <>
            {' '}
            <bdi dir="ltr">{shorten(chipText(key, value), MAX_SHARED_LENGTH)}</bdi>
          </>
        ))}
      </summary>
    </details>
  );
}

/** Shows each field as a button that filters by it. */
export function FieldChips({ row, except = [] }: Props): VNode {
  const { fields } = row.item.entry;
  const isShownElsewhere = (key: string): boolean => except.includes(key) || hasOwn(row.store.sharedFields, key);
  const children = describeValue(fields).children.filter(([key, value]) => !isShownElsewhere(key) && !isError(value));
  const isCut = ([key, value]: (typeof children)[number]): boolean =>
    isExpandable(value) || chipText(key, value).length > MAX_CHIP_LENGTH;
  return (
    <>
      {children.slice(0, MAX_CHIPS).map(([key, value]) => (
        <button
          class="field"
          tabIndex={row.tabIndex}
          title="Filter by this field"
          onClick={() => row.store.addTerm(fieldTerm(key, value))}
        >
          <MarkedValue row={row} text={shorten(chipText(key, value), MAX_CHIP_LENGTH)} />
        </button>
      ))}
      {(children.length > MAX_CHIPS || children.some(isCut)) && (
        <Expander row={row} path={PATH} class="marker aside" inside={() => pathsIn(fields, PATH)}>
          fields
        </Expander>
      )}
    </>
  );
}

/** What goes under the message: the errors among the fields, and all fields once they are opened. */
export function FieldDetails({ row }: Props): VNode {
  const { item } = row;
  const { fields } = item.entry;
  if (isOpen(item, PATH)) return <Children row={row} path={PATH} value={fields} />;
  const { children } = describeValue(fields);
  return (
    <>
      {children.map(([key, value], at) => {
        const path = `${PATH}.${at}`;
        return (
          isError(value) && (
            <div>
              <span class="key">{shorten(key, MAX_CHIP_LENGTH)}</span>:{' '}
              <Preview row={row} path={path} value={value} byDefault />
              <ValueDetails row={row} path={path} value={value} isShown={isOpen(item, path, true)} />
            </div>
          )
        );
      })}
      {!children.some(([, value]) => isError(value)) && <HiddenHit row={row} path={PATH} value={fields} />}
    </>
  );
}
