import { useEffect, useState } from 'preact/hooks';
import { listed } from '../../../shared/base/display';
import { qualified } from '../../../shared/reader/mapping/places';
import type { DoubtfulCall } from '../review/doubtful-calls';
import type { ReadSheet } from '../review/references';
import { Section } from './controls';

const FIRST = 5;
const MORE = 50;

interface Props {
  sheets: readonly ReadSheet[];
  /** The names of sheets that are too large to be read unasked. */
  unread: readonly string[];
  onSelect: (sheetId: string, cell: string) => void;
}

const usesOurs = ({ sheet }: ReadSheet) =>
  sheet.formulas?.some((column) => column?.some((text) => /MPE\./i.test(text ?? '')));

/** The workbook's own MPE formulas that are probably not what was meant. */
export function FormulaReview({ sheets, unread, onSelect }: Props) {
  const [doubts, setDoubts] = useState<DoubtfulCall[]>([]);
  const [shown, setShown] = useState(FIRST);
  useEffect(() => {
    if (!sheets.some(usesOurs)) return setDoubts([]);
    let wanted = true;
    void import(/* webpackChunkName: "review" */ '../review/doubtful-calls').then(
      ({ doubtfulCalls }) => wanted && setDoubts(doubtfulCalls(sheets)),
    );
    return () => void (wanted = false);
  }, [sheets]);

  const notChecked = unread.length > 0 && (
    <p class="quiet">
      Formulas were not checked on{' '}
      {listed(
        unread.map((name) => `“${name}”`),
        'or',
      )}
      . Open a large sheet and press Recalculate sheet to check it.
    </p>
  );
  if (doubts.length === 0) return <>{notChecked}</>;
  return (
    <Section title="Your formulas" aside={`${doubts.length.toLocaleString('en-US')} to check`} open>
      <ul class="findings formula-doubts">
        {doubts.slice(0, shown).map(({ sheetId, sheetName, cell, name, message }, index) => (
          <li key={index} class="caution">
            <button type="button" title={`Select ${cell}`} onClick={() => onSelect(sheetId, cell)}>
              <span class="line">
                <strong>MPE.{name}</strong>
                <span class="address">{qualified(sheetName, cell)}</span>
              </span>
              {message}
            </button>
          </li>
        ))}
      </ul>
      {doubts.length > shown && (
        <button type="button" class="link" onClick={() => setShown(shown + MORE)}>
          Show {Math.min(MORE, doubts.length - shown)} more
        </button>
      )}
      {notChecked}
    </Section>
  );
}
