import { listed } from '../../base/display';
import { nameKey } from '../../base/names';
import { quote } from '../../cells/cells';
import { type Finding, finding } from '../../findings/finding';
import { holdsNumber, isAbsent } from '../../quantities/cell-tests';
import { parsePhrase } from '../../quantities/phrase';
import { wordingOf } from '../../reader/words/wording';
import type { Charset } from './charsets';
import type { Codec } from './codecs';
import { endsField, firstDifferent, piecesBeyondAscii } from './samples';

/** A file with more different fields than this is taken to be read differently, without a look at the rest. */
const MOST_COMPARED = 2_000;

const SCRIPTS: Partial<Record<Charset, string>> = {
  'windows-1252': 'Western',
  'windows-1251': 'Cyrillic',
  gbk: 'simplified Chinese',
  big5: 'traditional Chinese',
  'shift-jis': 'Japanese',
  cp949: 'Korean',
};

const named = ({ charset }: Codec) => `${charset} (${SCRIPTS[charset] ?? 'Unicode'})`;

/** All that the reader can make of some fields: where they split, their figures, their known words, and which are one name. */
function senseOf(fields: readonly string[]): string {
  const cells = fields.map((field) => field.split('|'));
  const firstOfName = new Map<string, number>();
  const senseOfCell = (cell: string) => {
    const key = nameKey(cell.trim());
    if (!firstOfName.has(key)) firstOfName.set(key, firstOfName.size);
    const { all, units } = wordingOf(cell);
    const name = /^\p{ASCII}*$/u.test(key) ? key : firstOfName.get(key);
    return [name, isAbsent(cell), holdsNumber(cell), parsePhrase(cell), [...all], units.map(({ symbol }) => symbol)];
  };
  return JSON.stringify(cells.map((split) => split.map(senseOfCell)));
}

/** The finding for text that other encodings read nearly as well as the chosen one; none if they all read it alike. */
export function encodingDoubt(bytes: Uint8Array, chosen: Codec, others: readonly Codec[]): Finding[] {
  if (others.length === 0) return [];
  const fields = firstDifferent(piecesBeyondAscii(bytes, endsField), MOST_COMPARED);
  const readBy = ({ decode }: Codec) => fields.map((field) => decode(field));
  const own = readBy(chosen);
  const rivals = others
    .map((codec) => ({ codec, texts: readBy(codec) }))
    .map((rival) => ({ ...rival, example: own.find((text, at) => text !== rival.texts[at]) }))
    .filter(({ example }) => example !== undefined);
  const example = rivals[0]?.example;
  if (example === undefined) return [];

  const sense = senseOf(own);
  const matters = fields.length === MOST_COMPARED || rivals.some(({ texts }) => senseOf(texts) !== sense);
  const message = [
    `The text was read as ${named(chosen)}, but it may be ${listed(
      rivals.map(({ codec }) => named(codec)),
      'or',
    )}.`,
    matters ? 'That could change how the table is read.' : 'That would change only the spelling of names and notes.',
    `If ${quote(example)} is what the file says, give the encoding ${chosen.charset}; if not, give the right one, or save the file as CSV UTF-8.`,
  ];
  return [finding(matters ? 'check' : 'info', 'doubtful-encoding', message.join(' '))];
}
