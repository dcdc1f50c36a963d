/** A row's transmitter, from the budget of the formula that counts for it. */
import { unlessRefused } from '../../base/errors';
import { addNote } from '../../findings/notes';
import type { Band } from '../../physics/band';
import { fromDb } from '../../physics/decibels';
import { availablePowerW, type Transmitter } from '../../physics/transmitter';
import { entriesOf, hasEntry } from '../mapping/entry';
import { countsBlankAsZero, refuseBlank } from './blank-inputs';
import { valueOf } from './factor-value';
import { type Budget, cell, combined, precedenceOf } from './formula';
import { type MappedRow, quietly } from './mapped-row';
import { type Common, commonOf, type Found, isFound, outcomeOf, type Radiator, tryLevel } from './outcome';

/** Whether a budget starts from an EIRP or ERP that counts only because a power or a gain is absent. */
const isFallback = ({ entry }: Budget) => entry.field !== 'power' && !precedenceOf(entry) && !entry.only;

function addNotes(row: MappedRow, { budget, transmitter }: Found, common: Common): void {
  const { notes, formula } = row;
  if (transmitter.tolerance > 1) addNote(notes, 'tolerance-added');
  if (isFallback(budget) && hasEntry(formula.entries, 'power', 'gain')) addNote(notes, 'from-eirp');
  if (!budget.takesLoss && common.lossDb !== 0) addNote(notes, 'loss-already-included');
  if (!budget.takesDuty && common.duty !== 1) addNote(notes, 'duty-already-included');
  const peak = tryLevel(row, formula.peaks, common);
  if (peak && peak.eirpW > transmitter.eirpW * 1.01) addNote(notes, 'above-tune-up');
}

/** Beside a radiated power, the conducted one is that of its own column, or else the EIRP less the lowest gain. */
function withConductedPower(row: MappedRow, transmitter: Radiator, common: Common): Transmitter {
  const { conducted, entries } = row.formula;
  const share = transmitter.duty * transmitter.paths;
  const own = tryLevel(row, conducted, common);
  if (own) return { ...transmitter, powerW: (availablePowerW(own) ?? 0) / share };
  const gain = unlessRefused(() => valueOf(quietly(row), combined('least', entriesOf(entries, 'gain').map(cell))));
  if (!gain) return transmitter;
  addNote(row.notes, 'power-from-gain');
  const { lossDb } = common;
  return { ...transmitter, gain, lossDb, powerW: (transmitter.eirpW * fromDb(lossDb)) / (gain * share) };
}

/** @throws where an input is blank or unusable. */
export function transmitterOf(row: MappedRow, band: Band): Transmitter {
  const { eirp, budgets, lacksGain } = row.formula;
  const common = commonOf(row, band);
  const outcome = outcomeOf(row, eirp, common);
  if (!isFound(outcome)) return refuseBlank(row, outcome?.budget);
  const { budget, transmitter } = outcome;
  const conducted = isFallback(budget) ? budgets.find(({ entry }) => entry.field === 'power') : undefined;
  if (conducted && countsBlankAsZero(row, transmitter, conducted, common)) return refuseBlank(row, conducted);
  addNotes(row, outcome, common);
  if (lacksGain) return { ...transmitter, gain: undefined, eirpW: undefined };
  return transmitter.radiated ? withConductedPower(row, transmitter, common) : transmitter;
}
