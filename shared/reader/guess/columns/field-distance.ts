import { prefer } from '../../../base/lists';
import { METRE } from '../../../quantities/units';
import { unitOfCell, writtenNumbers } from '../../mapping/cell-values';
import { cellsOf, entriesOf } from '../../mapping/entry';
import { isField } from '../../mapping/fields';
import { says } from '../../words/wording';
import type { Candidate, Evidence } from '../candidate';

/** The distances at which test sites measure. */
const USUAL_M = [1, 3, 10, 30];

/** Whether a distance beside a field strength is the one that it was measured at. A separation in millimetres never is. */
export function isDistanceOfMeasurement(entry: Candidate, evidence: Evidence): boolean {
  if (entry.chosen || !isField(entry, 'atDistance', 'statedDistance')) return false;
  const field = entriesOf(evidence.entries, 'fieldStrength').find(({ atM }) => !atM);
  if (!field) return false;
  const distances = entriesOf(evidence.entries, 'atDistance', 'statedDistance');
  const ofDensity = prefer(distances, ({ wording }) => says(wording, 'measured', 'measuring'))[0];
  if (field.unit?.dimension === 'density' && ofDensity) return entry === ofDensity;
  const unit = entry.unit ?? cellsOf(entry, evidence).map(unitOfCell).find(Boolean);
  if (/separa|safe|user|body/i.test(entry.heading) || unit !== METRE) return false;
  const numbers = writtenNumbers(entry, evidence);
  return (
    /measur|test|mess/i.test(entry.heading) ||
    (numbers.length > 0 && numbers.every((metres) => USUAL_M.includes(metres)))
  );
}
