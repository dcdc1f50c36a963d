/** Loaded only when a file is given, with all the code that reads and writes one. */
import { useMemo, useState } from 'preact/hooks';
import { InputError } from '../../../shared/base/errors';
import { finishInSlices } from '../../../shared/base/steps';
import { type Area, areaOf } from '../../../shared/cells/cells';
import { plainText } from '../../../shared/findings/remedy';
import { SEVERITY_WORDS } from '../../../shared/report/wording';
import { type Calculation, inputsOf, useSteps } from '../model/calculation';
import { groupsWorstFirst } from '../model/groups';
import type { Settings } from '../model/settings';
import type { Task, TaskRunner } from '../model/task';
import { Results } from '../views/results';
import { calculateFile, type FileSettings, NO_CHOICES } from './calculate-file';
import { marksOf } from './marks';
import { type OpenedFile, openUsersFile } from './opened-file';
import { nameOfPart, PartList } from './part-list';
import { resultName, saveResults } from './save-results';
import { SheetGrid } from './sheet-grid';

const calculateAsTask = (opened: OpenedFile, settings: FileSettings, task: Task) =>
  finishInSlices(calculateFile(opened, settings), (share) => task.step('Calculating', share));

/** The first calculation is a part of the opening, with its progress and Cancel. The file remembers it for the view. */
export async function openAndCalculate(
  file: File,
  encoding: string,
  settings: Settings,
  task: Task,
): Promise<OpenedFile> {
  const opened = await openUsersFile(file, encoding, task);
  await task.step('Calculating', 0);
  await calculateAsTask(opened, { settings, chosen: {} }, task);
  await task.step('Calculating', 1);
  return opened;
}

/** The table to open on, so that the first figure seen is never a kinder one than the file holds. */
function worstOf(calculations: readonly Calculation[]): number {
  const assessments = calculations.flatMap(({ assessment }) => assessment ?? []);
  const tables = assessments.flatMap((assessment) => assessment.tables);
  const read = assessments[0] && groupsWorstFirst({ ...assessments[0], tables })[0]?.group.rows[0]?.read;
  return Math.max(
    0,
    calculations.findIndex(({ assessment }) => assessment?.tables.some((table) => table.read === read)),
  );
}

interface Props {
  opened: OpenedFile;
  settings: Settings;
  onSettings: (settings: Settings) => void;
  runner: TaskRunner;
}

export function FileView({ opened, settings, onSettings, runner }: Props) {
  const { parts, file } = opened;
  const [chosen, setChosen] = useState<FileSettings['chosen']>({});
  const [picked, setPicked] = useState<number>();
  const [target, setTarget] = useState<Area>();
  const all = { settings, chosen };
  const { result: calculations, stale } = useSteps(() => calculateFile(opened, all), [inputsOf(settings), chosen]);
  const first = useMemo(() => worstOf(calculations ?? []), [!calculations]);
  const at = picked ?? first;
  const [part, calculation] = [parts[at], calculations?.[at]];
  if (!part || !calculations || !calculation) return null;

  const changeSettings = ({ columns, given, together, ...common }: Settings) => {
    const before = chosen[at] ?? NO_CHOICES;
    if (columns !== before.columns || given !== before.given || together !== before.together)
      setChosen({ ...chosen, [at]: { columns, given, together } });
    onSettings({ ...settings, ...common });
  };
  const current = async (task: Task) => {
    const { assessment, problem } = (await calculateAsTask(opened, all, task))[at] ?? {};
    if (!assessment) throw new InputError(problem ? plainText(problem) : '');
    return assessment;
  };
  const several = parts.length > 1;

  return (
    <>
      {several && (
        <PartList
          parts={parts}
          calculations={calculations}
          shown={at}
          onShow={(index) => (setPicked(index), setTarget(undefined))}
        />
      )}
      <SheetGrid
        key={`grid ${at}`}
        sheet={part.sheet}
        headingRow={Math.max(0, part.tables[0]?.headingRow ?? 0)}
        marks={marksOf(calculation.assessment)}
        target={target}
      />
      {several && <h2 class="shown">Results for {nameOfPart(part, parts)}</h2>}
      <Results
        key={at}
        calculation={calculation}
        stale={stale}
        settings={{ ...settings, ...(chosen[at] ?? NO_CHOICES) }}
        runner={runner}
        onSettings={changeSettings}
        onSelect={(cell) => setTarget(areaOf(cell))}
        onTable={() => undefined}
        current={current}
        attention={
          // An assessment lists them among its own.
          !calculation.assessment &&
          file.findings.map(({ severity, message }) => (
            <p key={message} class="message">
              <strong>{SEVERITY_WORDS[severity]}.</strong> {message}
            </p>
          ))
        }
      >
        <div class="save">
          <button
            type="button"
            class="primary"
            onClick={() => void runner.run((task) => saveResults(opened, all, task))}
          >
            Download with results
          </button>
          <p class="quiet">
            {resultName(opened)}: {file.convertedFrom ? 'a new workbook' : 'your file'} with result columns
            {several ? ' for every table that was calculated. The exhibit below is for this table alone.' : '.'}
          </p>
        </div>
      </Results>
    </>
  );
}
