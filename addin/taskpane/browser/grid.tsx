import type { ComponentChildren } from 'preact';
import { columnLetters } from '../../../shared/cells/cells';
import type { Use } from '../../../shared/reader/mapping/ledger';
import { Legend, Mark, type Marks } from './marks';

interface Props {
  label: string;
  /** The sheet's rows and columns to show, from 0. */
  rows: number[];
  columns: number[];
  marks: Marks;
  cell: (row: number, column: number) => ComponentChildren;
  onPaste?: (event: ClipboardEvent) => void;
}

export const cellId = (address: string) => `cell-${address}`;

export const range = (from: number, length: number) => Array.from({ length }, (_, index) => from + index);

const heading = (name: string | number, use: Use | undefined) => (
  <>
    {name} {use && <Mark use={use} />}
  </>
);

/** Cells under their letters and beside their numbers, with the marks of what was made of them. */
export function Grid({ label, rows, columns, marks, cell, onPaste }: Props) {
  return (
    <>
      <div class="grid" role="region" aria-label={label} tabIndex={0}>
        <table onPaste={onPaste}>
          <thead>
            <tr>
              <td />
              {columns.map((column) => (
                <th key={column} scope="col">
                  {heading(columnLetters(column), marks.columns.get(column))}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {rows.map((row) => (
              <tr key={row}>
                <th scope="row">{heading(row + 1, marks.rows.get(row))}</th>
                {columns.map((column) => (
                  <td key={column} class={marks.columns.get(column) ?? marks.rows.get(row)}>
                    {cell(row, column)}
                  </td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
      <Legend marks={marks} />
    </>
  );
}
