import { atMostOfEach, grouped } from '../../base/lists';
import { DIPOLE_GAIN } from '../../physics/decibels';
import { FREE_SPACE_OHMS } from '../../physics/far-field';
import { entriesOf, type Entry, hasEntry, includes, isMarked } from '../mapping/entry';
import { isField, LEVELS, RADIATED } from '../mapping/fields';
import type { Trait } from '../mapping/traits';
import { amplifierOf, arrayGainOf, highestOf, pathsOf, toleranceOf } from './factors';
import {
  type Budget,
  budgetsIn,
  combined,
  constant,
  type Factor,
  flattened,
  type Formula,
  type Level,
  precedenceOf,
} from './formula';
import { type Paired, type TwinTest, withTwinsPaired } from './twins';

/** The antenna's gain with any array gain on top. A directional gain beside it already holds that. */
function gainOf(gains: readonly Entry[], level: Entry, entries: readonly Entry[], twins: TwinTest): Factor | undefined {
  const isWhole = (gain: Entry) => isMarked(gain, 'directional');
  const highest = (some: readonly Entry[]) =>
    combined(
      'highest',
      withTwinsPaired(some, twins).map(({ factor }) => factor),
    );
  const own = gains.every(isWhole) ? gains : gains.filter((gain) => !isWhole(gain));
  const arrayGain = arrayGainOf(level, entries);
  if (!arrayGain) return highest(gains);
  return combined('highest', [
    combined('product', [highest(own), arrayGain]),
    highest(gains.filter((gain) => !own.includes(gain))),
  ]);
}

/** The steps that a conducted power and a radiated level take alike. */
function commonSteps({ entry, factor }: Paired, isPart: boolean, entries: readonly Entry[]) {
  return {
    op: 'budget' as const,
    entry,
    level: factor,
    tolerance: toleranceOf(entry, entries),
    otherTolerance: toleranceOf(entry, entries, true),
    paths: pathsOf(entry, isPart, entries),
  };
}

function powerBudget(paired: Paired, isPart: boolean, entries: readonly Entry[]): Budget {
  const { entry } = paired;
  return {
    ...commonSteps(paired, isPart, entries),
    amplifier: amplifierOf(entry, entries),
    takesLoss: !includes(entry, 'loss'),
    takesDuty: !includes(entry, 'duty'),
  };
}

/** What a level is multiplied by. A table may have thousands of chains, and each looks through these. */
interface Factors {
  /** Without the gains, and with two of each sort of level. */
  entries: readonly Entry[];
  /** A power goes into its own part's antenna if that has a gain of its own, and otherwise into the highest. */
  gainsOf: (part: string | undefined) => Entry[];
}

function factorsAmong(all: readonly Entry[]): Factors {
  const gains = entriesOf(all, 'gain');
  const byPart = new Map(grouped(gains, ({ part }) => part).map((own) => [own[0]?.part, own]));
  const sortOf = (entry: Entry) => (LEVELS.includes(entry.field) ? [entry.field, entry.per, entry.is].join() : entry);
  return {
    entries: atMostOfEach(
      2,
      all.filter((entry) => !isField(entry, 'gain', 'ignore')),
      sortOf,
    ),
    gainsOf(part) {
      const own = part && byPart.get(part);
      return own ? [...own, ...(byPart.get(undefined) ?? [])].sort((a, b) => Number(a.key) - Number(b.key)) : gains;
    },
  };
}

function conductedLevel(
  start: Paired,
  isPart: boolean,
  { entries, gainsOf }: Factors,
  twins: TwinTest,
): Level | undefined {
  const { entry } = start;
  const gains = gainsOf(entry.part);
  const budget = powerBudget(start, isPart, entries);
  const into = (some: Entry[]) =>
    some.length > 0 ? { ...budget, gain: gainOf(some, entry, entries, twins) } : undefined;
  const [net, gross] = [
    into(gains.filter((gain) => includes(gain, 'loss'))),
    into(gains.filter((gain) => !includes(gain, 'loss'))),
  ];
  // With no loss of its own, the table has only its net gain to show one.
  const op = hasEntry(entries, 'loss') ? 'highest' : 'first';
  return combined<typeof op, Level>(op, [net && { ...net, takesLoss: false }, gross]);
}

/** EIRP = (E d)^2 / 30, where the cell gives the density E^2 / 377 of a field that was measured at a distance d. */
function fieldToEirp({ atM }: Entry, entries: readonly Entry[]): Factor | undefined {
  const distance = combined<'highest', Factor>('highest', [
    highestOf(entriesOf(entries, 'fieldDistance')),
    atM === undefined ? undefined : constant(atM),
  ]);
  return combined('product', [constant(FREE_SPACE_OHMS / 30), distance, distance]);
}

function radiatedLevel(paired: Paired, isPart: boolean, entries: readonly Entry[]): Budget {
  const { entry } = paired;
  const dipole = entry.field === 'erp' ? constant(DIPOLE_GAIN) : undefined;
  const gain = entry.field === 'fieldStrength' ? fieldToEirp(entry, entries) : dipole;
  return {
    ...commonSteps(paired, isPart, entries),
    amplifier: entry.per ? arrayGainOf(entry, entries) : undefined,
    gain,
    takesLoss: false,
    takesDuty: !includes(entry, 'duty'),
  };
}

type LevelOf = (start: Paired, isPart: boolean) => Level | undefined;

/**
 * Chains, polarisations and radios add. Channels, modes and ways of stating one power are alternatives.
 * @param fallbacks levels that count only for a part which has none among the others, so that no part is left out of a sum
 */
function partsAdded(starts: readonly Paired[], fallbacks: readonly Paired[], levelOf: LevelOf): Level | undefined {
  const partOf = ({ entry }: Paired) => entry.part;
  const highest = (some: readonly Paired[], isPart: boolean) =>
    combined(
      'highest',
      some.map((start) => levelOf(start, isPart)),
    );
  const parts = grouped([...starts, ...fallbacks].filter(partOf), partOf);
  const takeTurns = starts.every(({ entry }) => !entry.part || isMarked(entry, 'takes-turns'));
  if (takeTurns || parts.length < 2) return flattened(highest(starts, false));
  const isFallback = (start: Paired) => fallbacks.includes(start);
  const levelOfPart = (part: Paired[]) =>
    combined('first', [
      highest(
        part.filter((start) => !isFallback(start)),
        true,
      ),
      highest(part.filter(isFallback), true),
    ]);
  const sum = combined('sum', parts.map(levelOfPart));
  const needs = fallbacks.some(partOf) ? highest(starts.filter(partOf), true) : undefined;
  const wholes = highest(
    starts.filter((start) => !partOf(start)),
    false,
  );
  return flattened(combined('highest', [wholes, sum?.op === 'sum' ? { ...sum, needs } : sum]));
}

/** The expression for a row's EIRP. An EIRP or ERP is an input only where the power or the gain is absent. */
export function eirpExpression(
  entries: readonly Entry[],
  twins: TwinTest,
): Pick<Formula, 'eirp' | 'peaks' | 'budgets' | 'conducted' | 'lacksGain'> | undefined {
  const factors = factorsAmong(entries);
  const added = (levelOf: LevelOf, some: Entry[], fallbacks: Entry[] = []) =>
    partsAdded(withTwinsPaired(some, twins), withTwinsPaired(fallbacks, twins), levelOf);
  const intoAntenna: LevelOf = (start, isPart) => conductedLevel(start, isPart, factors, twins);
  const radiated = (wanted: Trait | undefined) =>
    added(
      (start, isPart) => radiatedLevel(start, isPart, factors.entries),
      entriesOf(entries, ...RADIATED).filter((entry) => precedenceOf(entry) === wanted),
    );

  const powers = entriesOf(entries, 'power');
  const hasTuneUp = powers.some((power) => isMarked(power, 'tune-up'));
  // A tune-up maximum is of the average power, so a peak beside it is only compared with it.
  const isPeak = (entry: Entry) => hasTuneUp && isMarked(entry, 'peak') && !isMarked(entry, 'tune-up');
  const others = powers.filter((power) => !precedenceOf(power));
  const peaks = added(intoAntenna, others.filter(isPeak));
  const usual = added(
    intoAntenna,
    others.filter((entry) => !isPeak(entry)),
    others.filter(isPeak),
  );
  const eirp = flattened(
    combined('first', [
      radiated('replaces'),
      added(intoAntenna, powers.filter(precedenceOf), others),
      combined('highest', [usual, radiated('competes')]),
      peaks,
      radiated(undefined),
    ]),
  );
  const alone = added(
    (start, isPart) => powerBudget(start, isPart, factors.entries),
    powers.filter((entry) => !isPeak(entry)),
    powers.filter(isPeak),
  );
  const level = eirp ?? alone;
  return level && { eirp: level, lacksGain: !eirp, conducted: alone, peaks, budgets: budgetsIn(level) };
}
