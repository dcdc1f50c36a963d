/** A million rows are held at once. Nothing here changes what a row says, only the memory that it takes. */
import { textPool } from '../base/text-pool';
import type { AssessedRow } from '../groups/types';
import type { Band } from '../physics/band';

const MOST_BANDS = 20_000;

function bandPool(): (band: Band) => Band {
  const byLowEdge = new Map<number, Band>();
  return (band) => {
    const known = byLowEdge.get(band.lowMHz);
    if (known?.highMHz === band.highMHz && known.links === band.links) return known;
    if (byLowEdge.size < MOST_BANDS) byLowEdge.set(band.lowMHz, band);
    return band;
  };
}

/** Has the rows of one table share the texts and bands that they repeat, and give up the spare room of their notes. */
export function rowCompactor(): (row: AssessedRow) => void {
  const [sharedText, sharedBand] = [textPool(), bandPool()];
  return (row) => {
    const { result, source } = row;
    result.notes &&= result.notes.slice();
    result.auditMessage &&= sharedText(result.auditMessage);
    row.problem &&= sharedText(row.problem);
    if (source) source.transmitter.band = sharedBand(source.transmitter.band);
  };
}
