/** @jsxImportSource preact */
import type { VNode } from 'preact';
import { describeValue, formatValue } from 'trueline';
import { keyText } from '#core/formats/map-keys';
import { MAX_CHILDREN } from '../model/value-paths';
import { shorten } from '../model/format';
import { MarkedValue, type RowContext } from './row-context';

/** The recorder keeps this many keys of an object. Further columns are shown only in the value's tree. */
const MAX_COLUMNS = 100;
const MAX_CELL_LENGTH = 60;

function Cell({ row, value }: { row: RowContext; value: unknown }): VNode {
  const { kind } = describeValue(value);
  const text = formatValue(value);
  return (
    <td data-kind={kind}>
      <MarkedValue row={row} text={kind === 'number' ? text : shorten(text, MAX_CELL_LENGTH)} />
    </td>
  );
}

/** Whether this is the recorder's marker for values that it left out, such as `… 50 more`. */
const isCutNote = (value: unknown): boolean => describeValue(value).kind === 'marker' && `${value}`.startsWith('…');

export function Table({ row }: { row: RowContext }): VNode | null {
  const [data, columnNames] = row.item.entry.args;
  const { kind, children } = describeValue(data);
  const kept = children.filter(([, value]) => !isCutNote(value));
  if (!kept.length) return null;
  const cutNote = children.find(([, value]) => isCutNote(value))?.[1];
  const records = kept.slice(0, MAX_CHILDREN).map(([index, value]) => {
    const cells = describeValue(value).children;
    return { index: keyText(kind, index), cells: new Map(cells.length ? cells : [['Value', value]]) };
  });
  const all = Array.isArray(columnNames)
    ? columnNames.map((name) => describeValue(name).label)
    : [...new Set(records.flatMap(({ cells }) => [...cells.keys()]))];
  const columns = all.slice(0, MAX_COLUMNS);
  return (
    <>
      <div class="table" tabIndex={0} role="group" aria-label="Table">
        <table>
          <tr>
            {['(index)', ...columns].map((name) => (
              <th>{shorten(name, 40) || "''"}</th>
            ))}
          </tr>
          {records.map(({ index, cells }) => (
            <tr>
              <td>{shorten(index, 40)}</td>
              {columns.map((name) => (cells.has(name) ? <Cell row={row} value={cells.get(name)} /> : <td />))}
            </tr>
          ))}
        </table>
      </div>
      {!!cutNote && <div class="marker">{`${cutNote}`}, which the history did not keep</div>}
      {(kept.length > MAX_CHILDREN || all.length > MAX_COLUMNS) && (
        <div class="marker">The table shows only part of the data. Expand the value above for the rest.</div>
      )}
    </>
  );
}
