import { nameOf, placeOf } from '../groups/row-names';
import { type AssessedRow, isSource, type SourceRow } from '../groups/types';
import { bandText } from '../standards/limits';

/** "WLAN 802.11b, 2412–2462 MHz" */
export function labelOf(row: SourceRow): string {
  return [nameOf(row), `${bandText(row.source.transmitter.band).replace('-', '–')} MHz`].filter(Boolean).join(', ');
}

/** "Column C: WLAN 802.11b, 2412–2462 MHz" */
export function placeAndLabelOf(row: AssessedRow): string {
  return isSource(row) ? `${placeOf(row)}: ${labelOf(row)}` : placeOf(row);
}
