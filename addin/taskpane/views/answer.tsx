import type { ComponentChildren } from 'preact';
import { distanceText, type LengthUnit } from '../../../shared/base/display';
import type { GroupResult } from '../../../shared/calculation/results';
import type { Verdict } from '../../../shared/calculation/verdict';
import { percentText } from '../../../shared/charts/shares';
import { EXEMPTION_NAMES } from '../../../shared/exemptions/types';
import { NOTES } from '../../../shared/findings/notes';
import type { AssessedGroup } from '../../../shared/groups/types';
import { SIGNS, verdictText } from '../../../shared/report/wording';
import { commonDistanceM, decidingDistanceM } from '../model/groups';

interface Props {
  group: AssessedGroup;
  standard: string;
  unit: LengthUnit;
}

const TONES: Record<Verdict, string> = {
  error: 'failed',
  'over-limit': 'failed',
  'sar-required': 'failed',
  'to-check': 'doubtful',
  'not-shown': 'doubtful',
  'not-evaluated': '',
  complies: 'passed',
  exempt: 'passed',
};

export function NoResult({ children }: { children: ComponentChildren }) {
  return (
    <div class="answer failed">
      <p class="figure words">No result yet</p>
      {children}
    </div>
  );
}

function ByExemption({ result }: { result: GroupResult }) {
  const { verdict, exemption, notes = [] } = result;
  const share = exemption === '1-mw' ? undefined : result.exemptionRatio;
  return (
    <>
      <p class="figure words">{verdict === 'exempt' ? 'Exempt' : (verdictText(result) ?? 'No antenna given')}</p>
      <p>
        {exemption && (verdict === 'exempt' || verdict === 'sar-required') && `${EXEMPTION_NAMES[exemption]}. `}
        {share !== undefined && `The power is ${percentText(share)} of the threshold. `}
        {verdict === 'to-check' && 'Resolve the findings first. '}
        {notes.filter((note) => note === 'sum-not-shown' || note === 'ised-sar-table').map((note) => NOTES[note].long)}
      </p>
    </>
  );
}

function ByDistance({ group, metres, unit }: { group: AssessedGroup; metres: number; unit: LengthUnit }) {
  const { verdict, separationM = metres, totalRatio, exemption, signCategory = 1 } = group.result;
  const atM = commonDistanceM(group);
  const at = atM === undefined ? 'the distances given' : distanceText(atM, unit);
  return (
    <>
      {verdict !== 'not-evaluated' && <p class="verdict">{verdictText(group.result)}</p>}
      <p>
        <span class="figure">{distanceText(metres, unit)}</span> <span class="caption">compliance distance</span>
      </p>
      {verdict === 'to-check' && <p>It may be too short until the findings are resolved.</p>}
      {separationM > metres && (
        <p>
          Separation to state: <strong>{distanceText(separationM, unit)}</strong>
        </p>
      )}
      {verdict !== 'not-evaluated' && (
        <p>
          {totalRatio !== undefined && `At ${at}, exposure is ${percentText(totalRatio)} of the limit. `}
          {exemption && verdict !== 'to-check' && `${EXEMPTION_NAMES[exemption]}. `}
          {signCategory > 1 && `Sign: ${SIGNS[signCategory - 1] ?? ''}.`}
        </p>
      )}
    </>
  );
}

/** A group's verdict, then the figure that the user came for, then what it rests on. */
export function Answer({ group, standard, unit }: Props) {
  const { result } = group;
  if (result.verdict === 'error')
    return (
      <NoResult>
        <p>{result.message}</p>
      </NoResult>
    );
  const metres = decidingDistanceM(group);
  return (
    <div class={`answer ${TONES[result.verdict]}`}>
      {metres === undefined ? <ByExemption result={result} /> : <ByDistance {...{ group, metres, unit }} />}
      <p class="quiet">
        {result.combinations ? 'In the worst combination' : 'With all bands on'}, {standard}
      </p>
    </div>
  );
}
