import { useMemo } from 'preact/hooks';
import { summarise } from '../../../shared/assessment/to-result';
import { isBlank } from '../../../shared/cells/cells';
import { inputCount } from '../../../shared/reader/mapping/completeness';
import { countsLine } from '../../../shared/report/wording';
import type { Calculation } from '../model/calculation';
import type { Part } from './opened-file';

export function nameOfPart(part: Part, parts: readonly Part[]): string {
  const row = `row ${(part.tables[0]?.headingRow ?? 0) + 1}`;
  const isAlone = !parts.some((other) => other !== part && other.sheet === part.sheet);
  return part.sheet.name === undefined ? `Table at ${row}` : isAlone ? part.sheet.name : `${part.sheet.name}, ${row}`;
}

function stateOf({ assessment, tables, source }: Calculation): { text: string; tone?: 'alarm' | 'caution' } {
  if (assessment) {
    const { errors, understated, overLimit, checks } = summarise(assessment);
    const tone = errors + understated + overLimit > 0 ? 'alarm' : checks > 0 ? 'caution' : undefined;
    const counts = countsLine(assessment)
      .split(', ')
      .filter((counted) => !counted.startsWith('0 '));
    // A number stays on the line of its word.
    return { text: counts.map((counted) => counted.replace(' ', '\u00a0')).join(', '), tone };
  }
  if (tables.some(({ servesOthers }) => servesOthers)) return { text: 'Inputs for the other tables of its sheet' };
  if (tables.some(({ headings }) => inputCount(headings) > 0)) return { text: 'Not calculated', tone: 'alarm' };
  return {
    text: source.sheet.rows.some((row) => row?.some((cell) => !isBlank(cell))) ? 'No band table found' : 'Empty',
  };
}

interface Props {
  parts: readonly Part[];
  calculations: readonly Calculation[];
  shown: number;
  onShow: (at: number) => void;
}

/** Every sheet and table of the file, with what came of it. */
export function PartList({ parts, calculations, shown, onShow }: Props) {
  const states = useMemo(() => calculations.map(stateOf), [calculations]);
  const names = useMemo(() => parts.map((part) => nameOfPart(part, parts)), [parts]);
  return (
    <>
      <h2>
        Sheets and tables <span class="quiet">{parts.length}, each combined on its own</span>
      </h2>
      <ul class="parts">
        {states.map(({ text, tone }, at) => (
          <li key={at}>
            <button type="button" aria-current={at === shown} onClick={() => onShow(at)}>
              <strong>{names[at]}</strong> <span class={tone ?? 'quiet'}>{text}</span>
            </button>
          </li>
        ))}
      </ul>
    </>
  );
}
