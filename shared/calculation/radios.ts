/** Rows of one radio are its modes. Only one is on at a time, so only the worst counts. This is that rule's one home. */
import type { RowResult } from './results';
import type { Calculated } from './source';

interface HasRadio {
  result: RowResult;
}

/** A group's rows as the sources that transmit together: each radio with its modes, and every row with no radio. */
export interface Sources<Row> {
  alone: readonly Row[];
  radios: Row[][];
}

export function sourcesOf<Row extends HasRadio>(rows: readonly Row[]): Sources<Row> {
  const radios = new Map<string, Row[]>();
  for (const row of rows) {
    const { radio } = row.result;
    const modes = radio ? radios.get(radio) : undefined;
    if (modes) modes.push(row);
    else if (radio) radios.set(radio, [row]);
  }
  return { alone: radios.size === 0 ? rows : rows.filter(({ result }) => !result.radio), radios: [...radios.values()] };
}

export function sourceCount({ alone, radios }: Sources<unknown>): number {
  return alone.length + radios.length;
}

function worstOf<Row>(modes: readonly Row[], value: (row: Row) => number): Row {
  return modes.reduce((worst, mode) => (value(mode) > value(worst) || Number.isNaN(value(mode)) ? mode : worst));
}

/** The rows that count towards some total: each radio's worst by that measure, and every row with no radio. */
export function countedRows<Row>({ alone, radios }: Sources<Row>, value: (row: Row) => number): readonly Row[] {
  return radios.length === 0 ? alone : [...alone, ...radios.map((modes) => worstOf(modes, value))];
}

export function sumOver<Row>(sources: Sources<Row>, value: (row: Row) => number): number {
  let sum = 0;
  for (const row of countedRows(sources, value)) sum += value(row);
  return sum;
}

/** A radio with this much power, from this frequency up, is a base station's, whose bands are all on at once. */
const BASE_STATION = { powerW: 5, fromMHz: 600 };

export function isOfBaseStation({ source: { transmitter } }: Calculated): boolean {
  const { powerW, eirpW = 0, paths, band } = transmitter;
  return (powerW ?? eirpW / 20) * paths >= BASE_STATION.powerW && band.lowMHz >= BASE_STATION.fromMHz;
}

export function rowsIn<Row>({ alone, radios }: Sources<Row>): readonly Row[] {
  return radios.length === 0 ? alone : [...new Set([...alone, ...radios.flat()])];
}
