/** The notes that follow from a group's result, on the group and on its rows. */
import { demandOf, type JudgedSum } from '../calculation/judge-sum';
import { countedRows, rowsIn } from '../calculation/radios';
import { verdictOf } from '../calculation/verdict';
import { addNote, type Note } from '../findings/notes';
import { nearFieldM, passes, PORTABLE_WITHIN_M } from '../physics/far-field';
import type { JudgedCombination } from './judge-combinations';

export function noteAlternatives(judged: readonly JudgedCombination[]): void {
  if (judged.every(({ sources }) => sources.radios.length === 0)) return;
  const radios = judged.flatMap(({ sources }) => sources.radios);
  const worst = new Set(countedRows({ alone: [], radios }, (row) => row.result.distanceM ?? demandOf(row)));
  for (const modes of radios)
    for (const mode of modes) if (!worst.has(mode)) addNote(mode.result.notes, 'alternative-mode');
}

/** An exemption is a complete showing, so its rows do not also say that SAR applies or that the model shows nothing. */
export function dropNotesOfExempt(judged: readonly JudgedCombination[]): void {
  const isExempt = ({ standing, isSumNotShown }: JudgedSum) => verdictOf(standing) === 'exempt' || isSumNotShown;
  if (!judged.some(isExempt)) return;
  const others = new Set(judged.flatMap((one) => (isExempt(one) ? [] : rowsIn(one.sources))));
  for (const row of judged.flatMap(({ sources }) => rowsIn(sources)))
    if (!others.has(row))
      row.result.notes = row.result.notes.filter((note) => !['sar-applies', 'near-field', 'below-20cm'].includes(note));
}

export function notesOn(
  { figures, standing, sources, isSumNotShown }: JudgedCombination,
  combinedM: number | undefined,
): Note[] {
  const verdict = verdictOf(standing);
  if (verdict === 'exempt') return [];
  const lowestMHz = rowsIn(sources).reduce(
    (lowest, { source }) => Math.min(lowest, source.transmitter.band.lowMHz),
    Infinity,
  );
  const notes: [Note, boolean][] = [
    ['below-20cm', (combinedM ?? Infinity) < PORTABLE_WITHIN_M],
    ['near-field', combinedM !== undefined && (combinedM < nearFieldM(lowestMHz) || standing.inNearField)],
    ['sar-applies', standing.sarApplies && !isSumNotShown],
    ['sum-not-shown', isSumNotShown],
    ['ised-sar-table', standing.sarApplies && standing.mayBeExempt && !isSumNotShown],
    ['field-over-level', verdict === 'over-limit' && passes(figures.totalRatio ?? Infinity)],
  ];
  return notes.filter(([, applies]) => applies).map(([note]) => note);
}
