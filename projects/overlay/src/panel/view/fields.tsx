/** @jsxImportSource preact */
import type { VNode } from 'preact';
import { describeValue, formatValue } from 'trueline';
import { isOpen } from '../model/item';
import { fieldTerm } from '../model/query-text';
import { isExpandable, pathsIn } from '../model/value-paths';
import { shorten } from '../model/format';
import { Expander } from './expander';
import { MarkedValue, type RowContext } from './row-context';
import { Children, HiddenHit, Preview } from './value-tree';

const MAX_CHIPS = 12;
const MAX_CHIP_LENGTH = 44;
const PATH = 'fields';

interface Props {
  row: RowContext;
  /** Keys that the row shows in another way. */
  except?: readonly string[];
}

const isError = (value: unknown): boolean => describeValue(value).kind === 'error';

const chipText = (key: string, value: unknown): string =>
  `${key}=${typeof value === 'string' ? value.replace(/\s+/g, ' ') : formatValue(value)}`;

/** Shows each field as a button that filters by it. */
export function FieldChips({ row, except = [] }: Props): VNode {
  const { fields } = row.item.entry;
  const children = describeValue(fields).children.filter(([key, value]) => !except.includes(key) && !isError(value));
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
              {isExpandable(value) && isOpen(item, path, true) && <Children row={row} path={path} value={value} />}
            </div>
          )
        );
      })}
      {!children.some(([, value]) => isError(value)) && <HiddenHit row={row} path={PATH} value={fields} />}
    </>
  );
}
