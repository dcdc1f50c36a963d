/** Every figure that the calculation starts from, and each step from there to the EIRP. */
import { rounded, roundedUp } from '../base/display';
import { nameOf } from '../groups/row-names';
import type { SourceRow } from '../groups/types';
import { toDb, wToDbm } from '../physics/decibels';
import type { Transmitter } from '../physics/transmitter';
import { bandText } from '../standards/limits';
import { type Block, type ColumnOf, formula, paragraph, table } from './content';
import { decibels, NOT_KNOWN, powerUnit } from './figures';

const of = (row: SourceRow) => row.source.transmitter;
const inDb = (value: number | undefined, convert = toDb) =>
  value === undefined ? NOT_KNOWN : decibels(convert(value));
const fieldOf = ({ radiated }: Transmitter) => (radiated?.kind === 'field' ? radiated : undefined);

function sourceColumns(rows: readonly SourceRow[]): (ColumnOf<SourceRow> | false)[] {
  return [
    rows.some(nameOf) && ['Source', 2.1, nameOf],
    ['Band (MHz)', 1.7, (row) => bandText(of(row).band).replace('-', '–')],
  ];
}

function factorColumns(rows: readonly SourceRow[]): (ColumnOf<SourceRow> | false)[] {
  const any = (test: (transmitter: Transmitter) => unknown) => rows.map(of).some(test);
  const unit = powerUnit(rows.map(({ result }) => result.eirpW));
  return [
    any(({ gain }) => gain) && ['Gain (dBi)', 1, (row) => inDb(of(row).gain), true],
    any(({ lossDb }) => lossDb) && ['Loss (dB)', 0.9, (row) => decibels(of(row).lossDb), true],
    any(({ duty }) => duty < 1) && ['Duty (%)', 0.9, (row) => roundedUp(of(row).duty * 100), true],
    any(({ paths }) => paths > 1) && ['Paths', 0.95, (row) => String(of(row).paths), true],
    any(({ eirpW }) => eirpW) && [`EIRP (${unit.symbol})`, 1.15, (row) => unit.up(row.result.eirpW), true],
    rows.some(({ result }) => result.reflection) && [
      'F',
      0.8,
      ({ result }) => (result.reflection ? rounded(result.reflection) : NOT_KNOWN),
      true,
    ],
  ];
}

const toleranceColumn: ColumnOf<SourceRow> = ['Tolerance (dB)', 1.45, (row) => inDb(of(row).tolerance), true];
const hasTolerance = (rows: readonly SourceRow[]) => rows.some((row) => of(row).tolerance > 1);

function conducted(rows: readonly SourceRow[]): Block {
  const withTolerance = hasTolerance(rows);
  return table('Transmitters, by conducted power', rows, [
    ...sourceColumns(rows),
    withTolerance && ['Nominal (dBm)', 1.25, (row) => inDb((of(row).powerW ?? 0) / of(row).tolerance, wToDbm), true],
    withTolerance && toleranceColumn,
    [
      withTolerance ? 'Tune-up maximum (dBm)' : 'Maximum power (dBm)',
      1.45,
      (row) => inDb(of(row).powerW, wToDbm),
      true,
    ],
    ...factorColumns(rows),
  ]);
}

function radiated(rows: readonly SourceRow[]): Block {
  const givenAs = ({ radiated: own }: Transmitter) =>
    own?.kind === 'field'
      ? `${decibels(toDb(own.fieldVPerM ** 2) + 120)} dBµV/m at ${rounded(own.atM)} m`
      : `${inDb(own?.powerW, wToDbm)} dBm ${own?.kind.toUpperCase() ?? ''}`;
  return table('Transmitters, by what they radiate', rows, [
    ...sourceColumns(rows),
    ['Given', 2.8, (row) => givenAs(of(row))],
    hasTolerance(rows) && toleranceColumn,
    ...factorColumns(rows),
    rows.some((row) => of(row).powerW) && ['Conducted power (dBm)', 1.6, (row) => inDb(of(row).powerW, wToDbm), true],
  ]);
}

export function inputTables(rows: readonly SourceRow[]): Block[] {
  const [byPower, byRadiation] = [rows.filter((row) => !of(row).radiated), rows.filter((row) => of(row).radiated)];
  return [
    ...(byPower.length > 0 ? [conducted(byPower)] : []),
    ...(byRadiation.length > 0 ? [radiated(byRadiation)] : []),
  ];
}

/** How the tables' inputs give the powers that are compared. */
export function powerMethod(rows: readonly SourceRow[]): Block[] {
  const all = rows.map(of);
  const isGainless = all.every(({ eirpW }) => eirpW === undefined);
  const symbols =
    'P is the conducted power of one path at its maximum, tolerance included, D the duty cycle and N the number of identical paths.';
  const unlisted = 'A factor that the table of transmitters does not list is 1.';
  return [
    ...(all.some((one) => !one.radiated)
      ? [
          paragraph(
            isGainless
              ? `${symbols} ${unlisted} The time-averaged power is:`
              : `${symbols} With the antenna gain G and the cable loss L, as plain ratios, they give the time-averaged equivalent isotropically radiated power. ${unlisted}`,
          ),
          formula(isGainless ? 'P_{avg} = P × D × N' : 'EIRP = P × G × D × N / L'),
        ]
      : []),
    ...(all.some(fieldOf)
      ? [
          paragraph('A field strength E in V/m, measured at a distance r in metres, gives the EIRP in watts:'),
          formula('EIRP = (E × r)² / 30'),
        ]
      : []),
    ...(all.some((one) => one.radiated?.kind === 'erp') ? [paragraph('An EIRP is 2.15 dB above its ERP.')] : []),
    ...(all.some((one) => one.radiated && one.tolerance * one.duty * one.paths !== 1)
      ? [
          paragraph(
            'A radiated power is raised by its tolerance, and multiplied by its duty cycle and number of paths.',
          ),
        ]
      : []),
  ];
}
