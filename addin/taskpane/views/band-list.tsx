import { count, distanceFigure, type LengthUnit } from '../../../shared/base/display';
import { percentText } from '../../../shared/charts/shares';
import { NOTES } from '../../../shared/findings/notes';
import { placeOf } from '../../../shared/groups/row-names';
import { type AssessedGroup, isGood, isSource } from '../../../shared/groups/types';
import { labelOf } from '../../../shared/report/row-label';
import { furtherFigures } from '../../../shared/report/wording';
import { Section } from './controls';

const MOST = 10;

/** A preview of one group's rows, and the assumptions behind them. */
export function BandList({ group, unit }: { group: AssessedGroup; unit: LengthUnit }) {
  const rows = group.rows.slice(0, MOST);
  const evaluated = rows.some(({ result }) => result.ratio !== undefined);
  const { verdict, sarApplies, exemption, notes: ofGroup } = group.result;
  const byExemption = verdict === 'exempt' || (sarApplies && exemption && !ofGroup?.includes('ised-sar-table'));
  const notes = new Set(group.result.notes);
  for (const { result } of group.rows) for (const note of result.notes ?? []) notes.add(note);
  return (
    <Section title="Bands" aside={group.rows.length.toLocaleString('en-US')} open>
      <table class="bands">
        <thead>
          <tr>
            <th scope="col">Source</th>
            {evaluated && !byExemption && <th scope="col">Of limit</th>}
            <th scope="col">{byExemption ? 'By itself' : `Distance (${unit.symbol})`}</th>
          </tr>
        </thead>
        <tbody>
          {rows.map((row, index) => (
            <tr key={index}>
              <th scope="row">
                {isSource(row) ? labelOf(row) : placeOf(row)}
                <span class="quiet more">{furtherFigures(row).join(' ')}</span>
              </th>
              {byExemption ? (
                <td class={row.result.exempt ? undefined : 'alarm'}>
                  {isSource(row) ? (row.result.exempt ? 'Exempt' : 'Not exempt') : 'Error'}
                </td>
              ) : (
                <>
                  {evaluated && <td>{row.result.ratio === undefined ? '' : percentText(row.result.ratio)}</td>}
                  <td class={isSource(row) ? undefined : 'alarm'}>
                    {isGood(row) ? distanceFigure(row.result.distanceM, unit) : isSource(row) ? '' : 'Error'}
                  </td>
                </>
              )}
            </tr>
          ))}
        </tbody>
      </table>
      {group.rows.length > MOST && (
        <p class="quiet">And {count(group.rows.length - MOST, 'more row')}, all of them in the result.</p>
      )}
      {[...notes].map((note) => (
        <p key={note} class="quiet">
          {NOTES[note].long}
        </p>
      ))}
    </Section>
  );
}
