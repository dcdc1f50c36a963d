import { DIPOLE_GAIN } from '../../physics/decibels';
import { FREE_SPACE_OHMS } from '../../physics/far-field';
import { RADIATED } from '../fields';
import { says } from '../headings/wording';
import { isTuneUp } from '../terms/level-readings';
import { hasTerm, type Term, termsOf } from '../terms/types';
import { amplifierOf, arrayGainOf, highestOf, pathsOf, toleranceOf } from './factors';
import { type Paired, type TwinTest, withTwinsPaired } from './twins';
import { combined, constant, type Factor, flattened, type Level, type Recipe, type Route, routesIn } from './types';

/** The antenna's gain with any array gain on top. A directional gain beside it already holds that. */
function gainOf(gains: readonly Term[], level: Term, terms: readonly Term[], twins: TwinTest): Factor | undefined {
  const isWhole = ({ wording }: Term) => says(wording, 'directional', 'total', 'array', 'multiplicity');
  const highest = (some: readonly Term[]) =>
    combined(
      'highest',
      withTwinsPaired(some, twins).map(({ factor }) => factor),
    );
  const own = gains.every(isWhole) ? gains : gains.filter((gain) => !isWhole(gain));
  const arrayGain = arrayGainOf(level, terms);
  if (!arrayGain) return highest(gains);
  return combined('highest', [
    combined('product', [highest(own), arrayGain]),
    highest(gains.filter((gain) => !own.includes(gain))),
  ]);
}

function powerRoute({ term, factor }: Paired, isPart: boolean, terms: readonly Term[]): Route {
  return {
    op: 'route',
    term,
    level: factor,
    tolerance: toleranceOf(term, terms),
    amplifier: amplifierOf(term, terms),
    paths: pathsOf(term, isPart, terms),
    takesLoss: !term.holds?.loss,
    takesDuty: !term.holds?.duty,
  };
}

/** A power goes into its own part's antenna if that has a gain of its own, and otherwise into the highest. */
function conductedLevel(start: Paired, isPart: boolean, terms: readonly Term[], twins: TwinTest): Level | undefined {
  const { term } = start;
  const all = termsOf(terms, 'gain');
  const hasOwn = term.wording.part !== '' && all.some(({ wording }) => wording.part === term.wording.part);
  const gains = hasOwn ? all.filter(({ wording }) => [term.wording.part, ''].includes(wording.part)) : all;
  const route = powerRoute(start, isPart, terms);
  const into = (some: Term[]) => (some.length > 0 ? { ...route, gain: gainOf(some, term, terms, twins) } : undefined);
  const [net, gross] = [
    into(gains.filter(({ holds }) => holds?.loss)),
    into(gains.filter(({ holds }) => !holds?.loss)),
  ];
  // With no loss of its own, the table has only its net gain to show one.
  const op = hasTerm(terms, 'loss') ? 'highest' : 'first';
  return combined<typeof op, Level>(op, [net && { ...net, takesLoss: false }, gross]);
}

/** EIRP = (E d)^2 / 30, where the cell gives the density E^2 / 377 of a field that was measured at a distance d. */
function fieldToEirp({ atM }: Term, terms: readonly Term[]): Factor | undefined {
  const distance = combined<'highest', Factor>('highest', [
    highestOf(termsOf(terms, 'fieldDistance')),
    atM === undefined ? undefined : constant(atM),
  ]);
  return combined('product', [constant(FREE_SPACE_OHMS / 30), distance, distance]);
}

function radiatedLevel({ term, factor }: Paired, isPart: boolean, terms: readonly Term[]): Route {
  const dipole = term.field === 'erp' ? constant(DIPOLE_GAIN) : undefined;
  const gain = term.field === 'fieldStrength' ? fieldToEirp(term, terms) : dipole;
  return {
    op: 'route',
    term,
    level: factor,
    tolerance: toleranceOf(term, terms),
    amplifier: term.per ? arrayGainOf(term, terms) : undefined,
    gain,
    paths: pathsOf(term, isPart, terms),
    takesLoss: false,
    takesDuty: !term.holds?.duty,
  };
}

type LevelOf = (start: Paired, isPart: boolean) => Level | undefined;

/**
 * Chains, polarisations and radios add. Channels, modes and ways of stating one power are alternatives.
 * @param spare levels that count only for a part which has none among the others, so that no part is left out of a sum
 */
function partsAdded(starts: readonly Paired[], spare: readonly Paired[], levelOf: LevelOf): Level | undefined {
  const partOf = ({ term }: Paired) => term.wording.part;
  const highest = (some: readonly Paired[], isPart: boolean) =>
    combined(
      'highest',
      some.map((start) => levelOf(start, isPart)),
    );
  const all = [...starts, ...spare];
  const parts = [...new Set(all.map(partOf))].filter(Boolean);
  const adds = starts.some(partOf) && parts.length > 1 && !all.some(({ term }) => term.isAlternative);
  if (!adds) return flattened(highest(starts, false));
  const of = (some: readonly Paired[], part: string) =>
    highest(
      some.filter((start) => partOf(start) === part),
      part !== '',
    );
  const sum = combined(
    'sum',
    parts.map((part) => combined('first', [of(starts, part), of(spare, part)])),
  );
  const needs = spare.some(partOf) ? highest(starts.filter(partOf), true) : undefined;
  return flattened(combined('highest', [of(starts, ''), sum?.op === 'sum' ? { ...sum, needs } : sum]));
}

/** The expression for a row's EIRP. An EIRP or ERP is an input only where the power or the gain is absent. */
export function eirpExpression(
  terms: readonly Term[],
  twins: TwinTest,
): Pick<Recipe, 'eirp' | 'peaks' | 'routes' | 'conducted' | 'lacksGain'> | undefined {
  const added = (levelOf: LevelOf, some: Term[], spare: Term[] = []) =>
    partsAdded(withTwinsPaired(some, twins), withTwinsPaired(spare, twins), levelOf);
  const intoAntenna: LevelOf = (start, isPart) => conductedLevel(start, isPart, terms, twins);
  const radiated = (wanted: Term['standing']) =>
    added(
      (start, isPart) => radiatedLevel(start, isPart, terms),
      termsOf(terms, ...RADIATED).filter(({ standing }) => standing === wanted),
    );

  const powers = termsOf(terms, 'power');
  // A tune-up maximum is of the average power, so a peak beside it is no rival.
  const isPeak = (term: Term) => says(term.wording, 'peak') && !isTuneUp(term) && powers.some(isTuneUp);
  const outranking = powers.filter(({ standing }) => standing);
  const others = powers.filter(({ standing }) => !standing);
  const peaks = added(intoAntenna, others.filter(isPeak));
  const usual = added(
    intoAntenna,
    others.filter((term) => !isPeak(term)),
    others.filter(isPeak),
  );
  const eirp = flattened(
    combined('first', [
      radiated('outranks'),
      added(intoAntenna, outranking, others),
      combined('highest', [usual, radiated('rivals')]),
      peaks,
      radiated(undefined),
    ]),
  );
  const alone = added(
    (start, isPart) => powerRoute(start, isPart, terms),
    powers.filter((term) => !isPeak(term)),
    powers.filter(isPeak),
  );
  const level = eirp ?? alone;
  return level && { eirp: level, lacksGain: !eirp, conducted: alone, peaks, routes: routesIn(level) };
}
