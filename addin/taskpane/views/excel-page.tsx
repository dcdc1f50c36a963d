import { useEffect, useMemo, useState } from 'preact/hooks';
import { InputError } from '../../../shared/base/errors';
import { finishInSlices } from '../../../shared/base/steps';
import type { Area } from '../../../shared/cells/cells';
import { plainText } from '../../../shared/findings/remedy';
import { readSource, useFollowedSheet } from '../excel/follow';
import { insertExample } from '../excel/insert-example';
import { loadSettings, outlineOf, saveSettings, selectCell, type SheetOutline } from '../excel/workbook';
import { optionArguments } from '../live/option-arguments';
import { calculate, useCalculation, wholeRow } from '../model/calculation';
import { DEFAULT_SETTINGS, readSettings, type Settings, settingsText } from '../model/settings';
import type { Task, TaskRunner } from '../model/task';
import { FormulaReview } from './formula-review';
import { Results } from './results';
import { WriteBox } from './write-box';

/** Undefined until the workbook's own have been read, so that no figure is shown by the wrong standard. */
function useStoredSettings(): [Settings | undefined, (changed: Settings) => void] {
  const [settings, setSettings] = useState<Settings>();
  useEffect(
    () =>
      void loadSettings()
        .then(readSettings, () => DEFAULT_SETTINGS)
        .then(setSettings),
    [],
  );
  const change = (changed: Settings) => {
    setSettings(changed);
    // A read-only workbook keeps no settings, and can be checked all the same.
    saveSettings(settingsText(changed)).catch(() => undefined);
  };
  return [settings, change];
}

function Welcome() {
  return (
    <div class="welcome">
      <img src="icon-128.png" width="56" height="56" alt="" />
      <h2>How far must people stay?</h2>
      <p>
        Open a sheet with frequency, power and antenna gain. You get each band's distance, the distance with all bands
        on, and a check of the figures already there.
      </p>
    </div>
  );
}

export function ExcelPage({ runner }: { runner: TaskRunner }) {
  const [stored, changeSettings] = useStoredSettings();
  const settings = stored ?? DEFAULT_SETTINGS;
  const { followed, show, moveTo } = useFollowedSheet(runner.progress !== undefined);
  const { active, source, others, unread, isAsked, isOutdated } = followed;
  const { calculation, stale } = useCalculation(stored && source, settings);
  const isOfThisSheet = calculation?.source.sheet.name === source?.sheet.name;
  const shown = isOfThisSheet && !isOutdated && (isAsked || calculation?.assessment) ? calculation : undefined;
  const sheets = useMemo(
    () =>
      [...(source ? [source] : []), ...others].map(({ outline, sheet }) => ({
        id: outline.id,
        sheet,
        tables: outline.tables.map(({ area }) => area),
      })),
    [source, others],
  );

  /** The sheet may have been edited since it was shown, so whatever leaves the pane is calculated afresh. */
  const calculated = async (outline: SheetOutline, near: Area | undefined, task: Task) => {
    const fresh = await readSource(outline, task, near);
    const { assessment, problem, signature } = await finishInSlices(calculate(fresh, settings), (share) =>
      task.step('Calculating', share),
    );
    show(outline, fresh);
    if (!assessment) throw new InputError(problem ? plainText(problem) : '');
    return { ...fresh, assessment, signature };
  };

  const afresh = async (task: Task) => {
    const outline = await outlineOf();
    if (outline.id === source?.outline.id) return calculated(outline, source.near, task);
    show(outline, await readSource(outline, task));
    throw new InputError(
      `Nothing was done: the active sheet is now “${outline.name}”. Check its results, and try again.`,
    );
  };

  const write = async (fresh: Awaited<ReturnType<typeof calculated>>, how: Settings['write'], task: Task) => {
    const { writeResults } = await import(/* webpackChunkName: "write" */ '../excel/write-results');
    const live = how === 'formulas' ? optionArguments(settings, fresh.signature) : undefined;
    const { letters, followsRows } = await writeResults({ ...fresh, live }, task);
    const caveat =
      live && !followsRows
        ? ' The totals cover the rows that are there now: write again after you add, sort or regroup rows.'
        : '';
    return `Wrote ${how} to columns ${letters} of “${fresh.outline.name}”, and checked them.${caveat}`;
  };

  const recalculate = async (task: Task) => {
    if (active) show(active);
    const outline = await outlineOf();
    show(outline, await readSource(outline, task));
  };

  const addExample = async (task: Task) => {
    await write(await calculated(await outlineOf(await insertExample()), undefined, task), 'formulas', task);
    return 'Added a filed table with live formulas beside it. Its own distances are too short; the findings say why.';
  };

  const select = (sheetId: string, cell: string) => void runner.run(() => selectCell(sheetId, cell));
  const review = <FormulaReview sheets={sheets} unread={unread} onSelect={select} />;
  return (
    <>
      {!shown && !isOutdated && <Welcome />}
      <div class="actions">
        <button type="button" class={shown ? undefined : 'primary'} onClick={() => void runner.run(recalculate)}>
          Recalculate sheet
        </button>
        <button type="button" onClick={() => void runner.run(addExample)}>
          Insert example
        </button>
      </div>
      {active && (
        <p class={isOutdated ? 'message' : 'quiet'}>
          Sheet “{active.name}”{isOutdated && ': the workbook has changed since it was read. Press Recalculate sheet.'}
          {!shown &&
            !isOutdated &&
            source &&
            (stale ? ': calculating…' : ' has no band table that is ready to calculate.')}
          {!source && active.filled && !isAsked && ' is large, and is read when you press Recalculate sheet.'}
        </p>
      )}
      {!shown && review}
      {shown && source && (
        <Results
          key={source.outline.id}
          calculation={shown}
          stale={stale}
          settings={settings}
          runner={runner}
          attention={review}
          onSettings={changeSettings}
          onSelect={(cell) => select(source.outline.id, cell)}
          onTable={(row) => moveTo(wholeRow(row))}
          current={async (task) => (await afresh(task)).assessment}
        >
          <WriteBox
            sheetName={source.outline.name}
            how={settings.write}
            onHow={(how) => changeSettings({ ...settings, write: how })}
            onWrite={() => void runner.run(async (task) => write(await afresh(task), settings.write, task))}
          />
        </Results>
      )}
    </>
  );
}
