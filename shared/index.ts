import { assessRequest } from './assessment/request';
import type { Result } from './assessment/result';
import { toResult } from './assessment/to-result';

export type { ColumnResult, Result, Summary, TableResult } from './assessment/result';
export type { GroupResult, RowResult } from './calculation/results';
export type { Finding } from './findings/finding';
export { InputError } from './base/errors';

/** One transmitter, keyed by the canonical keys (`frequencyMHz`, `powerDbm`, `gainDbi`, ...) or by headings. */
export type InputRow = Readonly<Record<string, unknown>>;

export interface Request {
  rows: readonly InputRow[];
  /** "FCC" by default. */
  standard?: string;
  /** Metres, or text with a unit. */
  distance?: number | string;
  /** 1 to 4, "ground" or "full". */
  reflection?: number | string;
  /** Such as `{ power: 'Pout', powerUnit: 'W', ignore: ['Floor'] }`. */
  columns?: Readonly<Record<string, string | readonly string[]>>;
  /** Inputs that the rows lack, such as `{ frequency: 5800, gain: '3 dBd' }`. */
  given?: Readonly<Record<string, string | number>>;
  /** The sources that transmit together, such as `['LTE + BLE', 'Wi-Fi + BLE']`. All of them by default. */
  together?: string | readonly string[];
  /** The `mapping` of an earlier result, or its JSON text. */
  mapping?: Result['mapping'] | string;
}

/**
 * What `POST /api/recalculate` answers, computed in this process. A bad row is an error among the results.
 * @throws InputError if the request as a whole cannot be used.
 * @example recalculate([{ frequencyMHz: 2110, powerDbm: 21, gainDbi: 9 }]).rows[0].distanceM // 0.0892062...
 */
export function recalculate(request: Request | readonly InputRow[]): Result {
  return toResult(assessRequest(request));
}
