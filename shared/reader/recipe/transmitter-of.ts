/** A row's transmitter, from the route of the recipe that counts for it. */
import { unlessRefused } from '../../base/errors';
import { addNote } from '../../findings/notes';
import type { Band } from '../../physics/band';
import { fromDb } from '../../physics/decibels';
import { availablePowerW, type Transmitter } from '../../physics/transmitter';
import { hasTerm, termsOf } from '../terms/types';
import { countsBlankAsZero, refuseBlank } from './blank-inputs';
import { valueOf } from './factor-value';
import { type Common, commonOf, type Found, isFound, outcomeOf, type Radiator, tryLevel } from './outcome';
import { quietly, type Row } from './row';
import { cell, combined, type Route } from './types';

/** Whether a route starts from an EIRP or ERP that counts only because a power or a gain is absent. */
const isFallback = ({ term }: Route) => term.field !== 'power' && !term.standing && !term.only;

function addNotes(row: Row, { route, transmitter }: Found, common: Common): void {
  const { notes, recipe } = row;
  if (transmitter.tolerance > 1) addNote(notes, 'tolerance-added');
  if (isFallback(route) && hasTerm(recipe.terms, 'power', 'gain')) addNote(notes, 'from-eirp');
  if (!route.takesLoss && common.lossDb !== 0) addNote(notes, 'loss-already-included');
  if (!route.takesDuty && common.duty !== 1) addNote(notes, 'duty-already-included');
  const peak = tryLevel(row, recipe.peaks, common);
  if (peak && peak.eirpW > transmitter.eirpW * 1.01) addNote(notes, 'above-tune-up');
}

/** Beside a radiated power, the conducted one is that of its own column, or else the EIRP less the lowest gain. */
function withConductedPower(row: Row, transmitter: Radiator, common: Common): Transmitter {
  const { conducted, terms } = row.recipe;
  const share = transmitter.duty * transmitter.paths;
  const own = tryLevel(row, conducted, common);
  if (own) return { ...transmitter, powerW: (availablePowerW(own) ?? 0) / share };
  const gain = unlessRefused(() => valueOf(quietly(row), combined('least', termsOf(terms, 'gain').map(cell))));
  if (!gain) return transmitter;
  addNote(row.notes, 'power-from-gain');
  const { lossDb } = common;
  return { ...transmitter, gain, lossDb, powerW: (transmitter.eirpW * fromDb(lossDb)) / (gain * share) };
}

/** @throws where an input is blank or unusable. */
export function transmitterOf(row: Row, band: Band): Transmitter {
  const { eirp, routes, lacksGain } = row.recipe;
  const common = commonOf(row, band);
  const outcome = outcomeOf(row, eirp, common);
  if (!isFound(outcome)) return refuseBlank(row, outcome?.route);
  const { route, transmitter } = outcome;
  const conducted = isFallback(route) ? routes.find(({ term }) => term.field === 'power') : undefined;
  if (conducted && countsBlankAsZero(row, transmitter, conducted, common)) return refuseBlank(row, conducted);
  addNotes(row, outcome, common);
  if (lacksGain) return { ...transmitter, gain: undefined, eirpW: undefined };
  return transmitter.radiated ? withConductedPower(row, transmitter, common) : transmitter;
}
