/** The changes that the pane's controls make to the settings. */
import { columnLetters } from '../../../shared/cells/cells';
import type { Field } from '../../../shared/reader/mapping/fields';
import type { Key, Table } from '../../../shared/reader/mapping/table';
import { STANDARDS } from '../../../shared/standards/list';
import type { Choices, Givens, Settings } from './settings';

/** @param signature the key of the table on show */
export type Edit = (settings: Settings, signature: string) => Settings;

export function inTurn(...edits: Edit[]): Edit {
  return (settings, signature) => edits.reduce((edited, edit) => edit(edited, signature), settings);
}

function editChoices(edited: (choices: Choices) => Choices): Edit {
  return (settings, signature) => ({
    ...settings,
    columns: { ...settings.columns, [signature]: edited(settings.columns[signature] ?? {}) },
  });
}

/** How the `columns` option names a column: by its heading, or by its letter if that is blank or not its alone. */
export function columnName(table: Table, key: Key, text: string): string {
  const namesakes = table.headings.filter((other) => other.text.toLowerCase() === text.toLowerCase());
  return (text && namesakes.length === 1) || table.labelled ? text : `$${columnLetters(Number(key))}`;
}

/** @param column a name from `columnName`, or "" to read no column as that field */
export function readAs(field: Field, column: string): Edit {
  return editChoices((choices) => {
    // A column is one thing only, and a unit chosen for the old column says nothing of the new.
    const kept = Object.entries(choices)
      .filter(([key, value]) => key !== `${field}Unit` && (!column || value !== column))
      .map(([key, value]) => [key, Array.isArray(value) ? value.filter((one) => one !== column) : value] as const);
    return { ...Object.fromEntries(kept), [field]: column };
  });
}

export function setUnit(field: Field, symbol: string): Edit {
  return editChoices((choices) => ({ ...choices, [`${field}Unit`]: symbol }));
}

export function leaveOut(name: string): Edit {
  return editChoices((choices) => ({ ...choices, ignore: [...[choices.ignore ?? []].flat(), name] }));
}

export const undoChoices: Edit = editChoices(() => ({}));

export function give(field: Field, value: string): Edit {
  return (settings, signature) => {
    const given: Givens = { ...settings.given[signature], [field]: value };
    return { ...settings, given: { ...settings.given, [signature]: given } };
  };
}

export function combine(together: string[]): Edit {
  return (settings, signature) => ({ ...settings, together: { ...settings.together, [signature]: together } });
}

export function hasOccupational(standard: string): boolean {
  return typeof STANDARDS.find(({ id }) => id === standard)?.occupational === 'object';
}

export function switchStandard(standard: string): Edit {
  return (settings) => ({ ...settings, standard, tier: hasOccupational(standard) ? settings.tier : 'public' });
}

export function change(part: Partial<Settings>): Edit {
  return (settings) => ({ ...settings, ...part });
}
