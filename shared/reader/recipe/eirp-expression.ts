import { grouped } from '../../base/lists';
import { DIPOLE_GAIN } from '../../physics/decibels';
import { FREE_SPACE_OHMS } from '../../physics/far-field';
import { RADIATED } from '../fields';
import { is, says } from '../headings/wording';
import { isTuneUp } from '../terms/level-readings';
import { hasTerm, type Term, termsOf } from '../terms/types';
import { amplifierOf, arrayGainOf, highestOf, pathsOf } from './factors';
import { type TwinTest, withTwinsPaired } from './twins';
import { combined, type Factor, type Level, type Recipe, type Route, routesIn } from './types';

interface Start {
  term: Term;
  factor: Factor;
}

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

function toleranceOf(level: Term, terms: readonly Term[]): Factor | undefined {
  if (level.holds?.tolerance) return undefined;
  // A tune-up tolerance and the uncertainty of a measurement are two things, and both can be against you.
  const kinds = grouped(termsOf(terms, 'tolerance'), ({ heading }) =>
    String(/uncert|unsicher|incert|不确定/i.test(heading)),
  );
  return combined('product', kinds.map(highestOf));
}

function powerRoute({ term, factor }: Start, isPart: boolean, terms: readonly Term[]): Route {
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
function conductedLevel(start: Start, isPart: boolean, terms: readonly Term[], twins: TwinTest): Level | undefined {
  const { term } = start;
  const all = termsOf(terms, 'gain');
  const hasOwn = term.wording.part !== '' && all.some(({ wording }) => wording.part === term.wording.part);
  const gains = hasOwn ? all.filter(({ wording }) => [term.wording.part, ''].includes(wording.part)) : all;
  const net = gains.filter(({ holds }) => holds?.loss);
  const hasLoss = hasTerm(terms, 'loss');
  const route = powerRoute(start, isPart, terms);
  const routeWith = (some: Term[], isNet: boolean): Route | undefined =>
    some.length === 0
      ? undefined
      : { ...route, gain: gainOf(some, term, terms, twins), takesLoss: route.takesLoss && !isNet };
  const gross = routeWith(
    gains.filter((gain) => !net.includes(gain)),
    false,
  );
  return combined<'highest' | 'first', Level>(hasLoss ? 'highest' : 'first', [routeWith(net, true), gross]);
}

/** EIRP = (E d)^2 / 30, where the cell gives the density E^2 / 377 of a field that was measured at a distance d. */
function fieldToEirp({ atM }: Term, terms: readonly Term[]): Factor {
  const distance: Factor = highestOf(termsOf(terms, 'fieldDistance')) ?? { op: 'constant', value: atM ?? NaN };
  return { op: 'product', of: [{ op: 'constant', value: FREE_SPACE_OHMS / 30 }, distance, distance] };
}

function radiatedLevel({ term, factor }: Start, isPart: boolean, terms: readonly Term[]): Route {
  const dipole: Factor | undefined = term.field === 'erp' ? { op: 'constant', value: DIPOLE_GAIN } : undefined;
  const gain = term.field === 'fieldStrength' ? fieldToEirp(term, terms) : dipole;
  return {
    op: 'route',
    term,
    level: factor,
    tolerance: toleranceOf(term, terms),
    gain: combined('product', [gain, term.per ? arrayGainOf(term, terms) : undefined]),
    paths: pathsOf(term, isPart, terms),
    takesLoss: false,
    takesDuty: !term.holds?.duty,
  };
}

/** What sort of figure a level is, whichever part it is of. */
function measureOf({ field, wording }: Term): string {
  const sorts = wording.tokens.filter((token) =>
    is(token, 'tuneUp', 'nominal', 'measured', 'peak', 'average', 'timeAveraged', 'minimum', 'atAntenna'),
  );
  return [field, ...sorts.map(({ concepts }) => concepts.join())].join(' ');
}

/** Chains, polarisations and radios add. Channels, modes and ways of stating one power are alternatives. */
function partsAdded(
  starts: readonly Start[],
  levelOf: (start: Start, isPart: boolean) => Level | undefined,
): Level | undefined {
  const areAlternatives = starts.some(({ term }) => term.isAlternative);
  const sorts = grouped(starts, ({ term }) => measureOf(term)).map((sort) => {
    const parts = grouped(
      sort.filter(({ term }) => term.wording.part),
      ({ term }) => term.wording.part,
    );
    const adds = parts.length > 1 && !areAlternatives;
    const highest = (some: Start[], isPart: boolean) =>
      combined(
        'highest',
        some.map((start) => levelOf(start, isPart)),
      );
    const whole = sort.filter(({ term }) => !adds || !term.wording.part);
    return combined('highest', [
      highest(whole, false),
      adds
        ? combined(
            'sum',
            parts.map((part) => highest(part, true)),
          )
        : undefined,
    ]);
  });
  return flattened(combined('highest', sorts));
}

function flattened(level: Level | undefined): Level | undefined {
  if (!level || level.op === 'route') return level;
  const of = level.of.flatMap((part) => {
    const flat = flattened(part) ?? part;
    return flat.op === level.op ? flat.of : [flat];
  });
  return { op: level.op, of };
}

/** The expression for a row's EIRP. An EIRP or ERP is an input only where the power or the gain is absent. */
export function eirpExpression(
  terms: readonly Term[],
  twins: TwinTest,
): Pick<Recipe, 'eirp' | 'peaks' | 'routes' | 'conducted' | 'lacksGain'> | undefined {
  const starts = (some: Term[]) => withTwinsPaired(some, twins);
  const conducted = (some: Term[]) =>
    partsAdded(starts(some), (start, isPart) => conductedLevel(start, isPart, terms, twins));
  const radiated = (some: Term[]) => partsAdded(starts(some), (start, isPart) => radiatedLevel(start, isPart, terms));
  const [powers, eirps] = [termsOf(terms, 'power'), termsOf(terms, ...RADIATED)];
  const standing = (some: Term[], wanted: Term['standing']) => some.filter((term) => term.standing === wanted);

  // A tune-up maximum is of the average power, so a peak beside it is no rival.
  const isPeak = (term: Term) => says(term.wording, 'peak') && !isTuneUp(term) && powers.some(isTuneUp);
  const usual = standing(powers, undefined);
  const peaks = conducted(usual.filter(isPeak));
  const eirp = flattened(
    combined('first', [
      radiated(standing(eirps, 'outranks')),
      conducted(standing(powers, 'outranks')),
      combined('highest', [conducted(usual.filter((term) => !isPeak(term))), radiated(standing(eirps, 'rivals'))]),
      peaks,
      radiated(standing(eirps, undefined)),
    ]),
  );
  const alone = partsAdded(
    starts(powers.some(isTuneUp) ? powers.filter((term) => !isPeak(term)) : powers),
    (start, isPart) => powerRoute(start, isPart, terms),
  );
  const level = eirp ?? alone;
  return level && { eirp: level, lacksGain: !eirp, conducted: alone, peaks, routes: routesIn(level) };
}
