import { unlessRefused } from '../../../base/errors';
import { prefer } from '../../../base/lists';
import { textOf } from '../../../cells/cells';
import { type Band, overlaps } from '../../../physics/band';
import { frequenciesIn, readBand } from '../../../quantities/band';
import { bandNamed } from '../../../quantities/band-names';
import { bandInCell } from '../../mapping/cell-values';
import { cellOf, entriesOf } from '../../mapping/entry';
import { FIELDS, roleOf } from '../../mapping/fields';
import { recordAt, type Remark } from '../../mapping/table';
import { wordsOf } from '../../words/spelling';
import { is, says, wordingOf } from '../../words/wording';
import type { Evidence } from '../candidate';
import type { Mention } from './mentions';

/** A "700 MHz antenna" serves 777 MHz too. */
const BAND_SLACK = 0.12;
/** Past this many rows a remark is not matched against each of them. */
const MOST_ROWS = 5000;

type Run = [from: number, to: number];

function bandsIn(text: string): Band[] {
  const bands = frequenciesIn(text).map((one) =>
    /^[56] ?GHz$/i.test(one)
      ? bandNamed(`${one.charAt(0)}G`)
      : unlessRefused(() => readBand(one, { name: '', pointIsDecimal: true })),
  );
  const named =
    bands.length === 0 && /\d/.test(text)
      ? text.split(', ').map((part) => bandNamed(part.replace(/[\d.,]+ ?(?:dB\w*|[mk]?W|%|cm)\b/gi, '')))
      : [];
  return [...bands, ...named].filter((band) => band !== undefined);
}

/** The words by which a remark may name a row: "GSM", "Sector B", a model. */
function namesIn(text: string): string[] {
  const { tokens } = wordingOf(text.replace(/[\d.,]+ ?(?:dB\w*|[mk]?W|%|[kMG]Hz)/g, '').slice(0, 200));
  const isName = (at: number) =>
    is(tokens[at], 'technology', 'part', 'alternative') ||
    (tokens[at]?.concepts.length === 0 && /\p{L}{2}/u.test(tokens[at].text));
  return tokens.flatMap(({ text: word }, at) =>
    is(tokens[at - 1], 'sector', 'chain', 'radio') && /^[a-d\d]$/.test(word)
      ? [`${tokens[at - 1]?.text ?? ''} ${word}`]
      : isName(at)
        ? [word]
        : [],
  );
}

function rowNames({ table, entries }: Evidence, index: number): string {
  const record = recordAt(table, index);
  const named = entries.filter(
    ({ field }) => FIELDS[field].role === 'name' || field === 'ignore' || field === 'frequency',
  );
  const texts = named.map((entry) => {
    const text = textOf(cellOf(entry, record, index));
    return text.length <= 2 ? `${entry.heading} ${text}` : text;
  });
  return ` ${wordsOf(texts.join(' ')).join(' ')} `;
}

function rowBand({ table, entries }: Evidence, index: number): Band | undefined {
  const entry = entriesOf(entries, 'frequency').find(({ role }) => role !== 'widens');
  return entry && bandInCell(entry, cellOf(entry, recordAt(table, index), index));
}

/**
 * The records that a remark's input is about: those of its band or its name, or else all that it stands over.
 * A loss or a duty that names something which no row has is about none of them.
 */
export function governedRuns({ entry, context }: Mention, remark: Remark, evidence: Evidence): Run[] {
  const all: Run[] = [[remark.from, remark.to]];
  const text = `${context}, ${remark.about ?? ''}`;
  const lowers = entry.field === 'loss' || entry.field === 'duty';
  const isScoped = roleOf(entry) === 'input' && entry.field !== 'frequency' && remark.reach !== 'section';
  const [bands, names] = isScoped ? [bandsIn(text), namesIn(text)] : [[], []];
  if (bands.length + names.length === 0) return all;
  if (remark.to - remark.from >= MOST_ROWS) return lowers ? [] : all;

  const indexes = Array.from({ length: remark.to - remark.from + 1 }, (_, offset) => remark.from + offset).filter(
    (index) => !evidence.table.skipped.has(index),
  );
  const rowBands = indexes.map((index) => (bands.length > 0 ? rowBand(evidence, index) : undefined));
  const isNamed = (index: number) => names.some((name) => rowNames(evidence, index).includes(` ${name} `));
  const eachOf = (some: number[]) => some.map((index): Run => [index, index]);
  if (rowBands.some(Boolean)) {
    const inBand = indexes.filter((_, at) =>
      bands.some((band) => rowBands[at] && overlaps(rowBands[at], band, BAND_SLACK)),
    );
    return eachOf(prefer(inBand, isNamed));
  }
  const named = indexes.filter(isNamed);
  if (named.length > 0) return eachOf(named);
  const namesOther = says(wordingOf(context), 'technology', 'alternative');
  return lowers && namesOther && evidence.sample.length > 1 ? [] : all;
}
