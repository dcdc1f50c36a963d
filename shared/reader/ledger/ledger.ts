import { roleOf } from '../fields';
import type { Options } from '../options';
import { gapOf } from '../proof/agreement';
import { type Proof, proofOf, rowsOf, showsExposure, type Trial, trialsOf } from '../proof/prove';
import type { Recipe } from '../recipe/types';
import { sampleOf, type Table } from '../shape/types';
import type { Term } from '../terms/types';
import { doubtFindings } from './doubts';
import { otherTest } from './other-test';
import type { Books, TableFinding } from './types';
import { unreadFindings } from './unread';

export const USES = ['used', 'audited', 'harmless', 'unexplained'] as const;
export type Use = (typeof USES)[number];

/** What became of every column and every labelled number of a table. */
export interface Ledger {
  proof: Proof;
  entries: { term: Term; use: Use }[];
  findings: TableFinding[];
}

const SAMPLE = 60;
const BATCH = 1000;
/** A figure within this of ours leaves no room for a missed input worth the name. */
const TIGHT = 0.035;

/** Every row must state its exposure, none above ours, and at least half of them to enough digits to agree closely. */
function provesEveryRow(table: Table, recipe: Recipe, options: Options): boolean {
  const indexes = sampleOf(table, Infinity);
  const isTight = ({ agreement, factor, figure }: Trial) =>
    agreement > 0 &&
    (Math.abs(factor - 1) <= TIGHT ||
      (agreement < 1 && gapOf(figure, figure.value + figure.unit.toBase(figure.step / 2)) <= TIGHT));
  let tight = 0;
  for (let at = 0; at < indexes.length; at += BATCH) {
    const batch = indexes.slice(at, at + BATCH);
    const trials = trialsOf(table, recipe, batch, options).filter(showsExposure);
    const agreeing = new Set(trials.filter(isTight).map(({ index }) => index));
    if (
      rowsOf(trials) < batch.length ||
      trials.some(({ index, factor, agreement }) => !agreeing.has(index) && agreement === 0 && factor > 1)
    )
      return false;
    tight += agreeing.size;
  }
  return tight * 2 >= indexes.length;
}

function useOf(term: Term, recipe: Recipe, findings: readonly TableFinding[]): Use {
  if (term.field === 'statedOther') return 'unexplained';
  if (recipe.stated.includes(term)) return 'audited';
  if (roleOf(term) !== 'none') return 'used';
  const isUnexplained = findings.some(
    (one) => one.term === term && (one.finding.severity !== 'info' || one.finding.code.startsWith('unread')),
  );
  return isUnexplained && term.setAside?.reason !== 'disproved' ? 'unexplained' : 'harmless';
}

/** The fifth stage of the reader: it accounts for every number, and says which of them leave a doubt. */
export function ledgerOf(table: Table, recipe: Recipe, options: Options): Ledger {
  const sample = sampleOf(table, SAMPLE);
  const trials = trialsOf(table, recipe, sample, options);
  const proof = proofOf(trials);
  let proved: boolean | undefined;
  const isProved = () => (proved ??= proof === 'borne-out' && provesEveryRow(table, recipe, options));
  const books: Books = { table, recipe, options, sample, trials, isProved };
  const findings = [...unreadFindings(books), ...doubtFindings(books), ...otherTest(books)];
  return { proof, findings, entries: recipe.terms.map((term) => ({ term, use: useOf(term, recipe, findings) })) };
}
