import { columnLetters } from '../../../cells/cells';
import { type Field, roleOf } from '../../mapping/fields';
import { matchKey, type SavedEntry } from '../../mapping/saved-mapping';
import type { ColumnChoices } from '../../options/column-choices';
import { wordingOf } from '../../words/wording';
import { classify, type Meaning, unitFor } from './meaning';

const MAX_REMEMBERED = 20_000;

/** Gives headings their meanings: the user's where there is one, or else our own reading. */
export class HeadingReader {
  private readonly remembered = new Map<string, Meaning | undefined>();

  /** What the user said of headings and of columns with none, as a saved mapping has it. */
  private readonly saved = new Map<string, Field>();

  constructor(
    readonly choices: ColumnChoices,
    saved: readonly SavedEntry[] = [],
  ) {
    for (const { heading, column, field } of saved.filter(isUsersOwn))
      if (heading ?? column) this.saved.set(matchKey(heading ?? `$${column ?? ''}`), field);
  }

  /** Whether any text at all may be a heading, because the user has named some. */
  get hasChoices(): boolean {
    return this.choices.any || this.saved.size > 0;
  }

  private chosen(name: string, text: string): Meaning | undefined {
    const saved = this.saved.size > 0 ? this.saved.get(matchKey(name)) : undefined;
    const field = this.choices.fieldOf(name);
    const meaning = chosenMeaning(field ?? saved, text);
    return meaning && !field ? { ...meaning, isSaved: true } : meaning;
  }

  /** The meaning of a heading's text, wherever it stands. */
  meaningOf(text: string): Meaning | undefined {
    if (this.remembered.has(text)) return this.remembered.get(text);
    const meaning = this.chosen(text, text) ?? classify(text);
    if (this.remembered.size < MAX_REMEMBERED) this.remembered.set(text, meaning);
    return meaning;
  }

  /** The meaning that the user gave a column by its letter, if any. */
  chosenAt(column: number, text: string): Meaning | undefined {
    return this.hasChoices ? this.chosen(`$${columnLetters(column)}`, text) : undefined;
  }

  /** The meaning that the user gave a row by its number, for labels down the side. */
  chosenOnRow(row: number, text: string): Meaning | undefined {
    return this.choices.any ? this.chosen(`$${row + 1}`, text) : undefined;
  }
}

/** Whether a person made an entry: it says so, or it names a field that its heading would not give. */
export function isUsersOwn({ by = 'user', heading, field }: SavedEntry): boolean {
  const isEdited = by === 'heading' && heading !== undefined && roleOf({ field }) === 'input' && !classify(heading);
  return by === 'user' || field === 'ignore' || isEdited;
}

export function chosenMeaning(field: Field | undefined, text: string): Meaning | undefined {
  if (!field) return undefined;
  const wording = wordingOf(text.slice(0, 200));
  const own = classify(text);
  return { field, unit: own?.field === field ? own.unit : unitFor(field, wording), wording, chosen: true };
}
