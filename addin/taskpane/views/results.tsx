import type { ComponentChildren } from 'preact';
import { useMemo, useRef, useState } from 'preact/hooks';
import { isPass } from '../../../shared/calculation/verdict';
import { plainText } from '../../../shared/findings/remedy';
import { type Assessment, isGood } from '../../../shared/groups/types';
import { METRE } from '../../../shared/quantities/units';
import { standardText } from '../../../shared/report/wording';
import type { Calculation } from '../model/calculation';
import { change, combine, type Edit } from '../model/edits';
import { itemsOf } from '../model/findings';
import { decidingDistanceM, groupsWorstFirst } from '../model/groups';
import { lengthUnitOf } from '../model/length-unit';
import { controlFor } from '../model/remedies';
import type { Settings } from '../model/settings';
import type { Task, TaskRunner } from '../model/task';
import { NoResult } from './answer';
import { BandList } from './band-list';
import { ColumnForm } from './column-form';
import { type Choice, Select } from './controls';
import { ExhibitForm } from './exhibit-form';
import { FindingsList } from './findings-list';
import { GivenForm } from './given-form';
import { GroupPicker } from './group-picker';
import { Pictures } from './pictures';
import { Reading } from './reading';
import { RemedyControl } from './remedy-controls';
import { SettingsForm } from './settings-form';
import { TogetherForm } from './together-form';
import { Verdict } from './verdict';

interface Props {
  calculation: Calculation;
  stale: boolean;
  settings: Settings;
  onSettings: (settings: Settings) => void;
  onSelect: (cell: string) => void;
  onTable: (headingRow: number) => void;
  current: (task: Task) => Promise<Assessment>;
  runner: TaskRunner;
  /** Shown straight after the findings. */
  attention?: ComponentChildren;
  /** Shown after the verdict, the findings and the EIRP formula, when there is a result. */
  children?: ComponentChildren;
}

/** What the views take from an assessment, worked out once. */
function overviewOf(assessment: Assessment | undefined) {
  if (!assessment) return { groups: [], items: [], unit: METRE, standard: '' };
  const unit = lengthUnitOf(assessment);
  return {
    groups: groupsWorstFirst(assessment),
    items: itemsOf(assessment, unit),
    unit,
    standard: standardText(assessment),
  };
}

/** All that the pane shows of one calculation, in Excel and in a browser alike. */
export function Results({
  calculation,
  stale,
  settings,
  onSettings,
  onSelect,
  onTable,
  current,
  runner,
  attention,
  children,
}: Props) {
  const {
    assessment,
    problem,
    tables: [table],
    read,
    signature,
    headingRows,
  } = calculation;
  const [chosen, setChosen] = useState('');
  const { groups, items, unit, standard } = useMemo(() => overviewOf(assessment), [assessment]);
  const shown = groups.find(({ key }) => key === chosen) ?? groups[0];
  const rows = shown?.group.rows;
  const combinedM = shown?.group.result.sarApplies ? undefined : shown && decidingDistanceM(shown.group);
  const worstVerdict = groups[0]?.group.result.verdict;
  const isSound = worstVerdict !== undefined && (isPass(worstVerdict) || worstVerdict === 'not-evaluated');
  const together = settings.together[signature] ?? [];
  const problemRemedy = controlFor(problem?.remedy);

  const edit = (made: Edit) => onSettings(made(settings, signature));
  const verdict = useRef<HTMLDivElement>(null);
  // A resolved finding goes, and its control with it. The keyboard carries on from the verdict.
  const resolve = (made: Edit) => {
    edit(made);
    verdict.current?.focus();
  };

  return (
    <div class="results" aria-busy={stale}>
      <div class="outcome">
        {headingRows.length > 1 && (
          <Select
            label="Table"
            value={String(table?.headingRow)}
            choices={headingRows.map((row): Choice => [String(row), `Headings in row ${row + 1}`])}
            onChange={(row) => onTable(Number(row))}
          />
        )}
        <div aria-live="polite" class="lead" tabIndex={-1} ref={verdict}>
          {problem && (
            <NoResult>
              <p>{plainText(problem)}</p>
              {problemRemedy && <RemedyControl remedy={problemRemedy} together={together} onEdit={resolve} />}
            </NoResult>
          )}
          <Verdict groups={groups} standard={standard} unit={unit} />
          {isSound && items.length === 0 && <p class="quiet">No errors, and no stated figure is wrong.</p>}
        </div>
        {items.length > 0 && <FindingsList items={items} together={together} onSelect={onSelect} onEdit={resolve} />}
        {attention}
        {assessment && <Reading assessment={assessment} isSound={isSound} />}
        {assessment && children}
        {shown && groups.length > 1 && (
          <GroupPicker groups={groups} shown={shown} standard={standard} unit={unit} onChange={setChosen} />
        )}
        {shown && <BandList group={shown.group} unit={unit} />}
        <TogetherForm
          key={signature}
          group={shown?.group}
          applied={together}
          unit={unit}
          isInFinding={items.some(({ remedy, tone }) => remedy?.kind === 'combinations' && tone !== 'plain')}
          onChange={(combinations) => edit(combine(combinations))}
        />
      </div>
      <div class="inputs">
        <SettingsForm settings={settings} onEdit={edit} />
        {read && <ColumnForm read={read} choices={settings.columns[signature] ?? {}} onEdit={edit} />}
        {read && <GivenForm read={read} given={settings.given[signature] ?? {}} onEdit={edit} />}
      </div>
      <div class="detail">
        {assessment && combinedM !== undefined && rows?.every(isGood) && (
          <Pictures rows={rows} combinedM={combinedM} options={assessment.options} unit={unit} />
        )}
        {assessment && (
          <ExhibitForm
            assessment={assessment}
            current={current}
            runner={runner}
            exhibit={settings.exhibit}
            onChange={(exhibit) => edit(change({ exhibit }))}
          />
        )}
      </div>
    </div>
  );
}
