import { assessInSteps } from '../../../shared/assessment/assess';
import { count } from '../../../shared/base/display';
import { InputError } from '../../../shared/base/errors';
import { finishInSlices, type Steps } from '../../../shared/base/steps';
import type { BandFile } from '../../../shared/files/types';
import { bySeverity, finding } from '../../../shared/findings/finding';
import { plainText } from '../../../shared/findings/remedy';
import type { Assessment } from '../../../shared/groups/types';
import { type RawOptions, readOptions } from '../../../shared/reader/options/options';
import { download } from '../model/download';
import type { Task } from '../model/task';
import { calculateFile, type FileSettings, NO_CHOICES, optionsOf, type TableChoices } from './calculate-file';
import type { OpenedFile } from './opened-file';
import { paced } from './paced';
import { nameOfPart } from './part-list';

function hasChoices({ columns, given, together }: TableChoices): boolean {
  return (
    Object.values(columns).some((choices) => Object.keys(choices).length > 0) ||
    Object.values(given).some((typed) => Object.values(typed).some((text) => text.trim() !== '')) ||
    Object.values(together).some((combinations) => combinations.length > 0)
  );
}

function merged(assessments: readonly Assessment[], options: RawOptions): Assessment {
  const findings = new Map(
    assessments.flatMap((one) => one.findings).map((one) => [`${one.sheet} ${one.cell} ${one.message}`, one]),
  );
  const apart = `${count(assessments.length, 'table')} were each combined on their own. Sources that transmit together belong in one table.`;
  return {
    // The summary sheet asks of this only whether there are combinations to list.
    options: { ...readOptions(options), together: assessments.find((one) => one.options.together)?.options.together },
    tables: assessments.flatMap(({ tables }) => tables),
    about: assessments[0]?.about ?? [],
    findings: bySeverity([
      ...findings.values(),
      ...(assessments.length > 1 ? [finding('info', 'separate-tables', apart)] : []),
    ]),
  };
}

/** With no choices for any table, the file is assessed as the command does it. Otherwise each table keeps its own. */
function* assessFile(opened: OpenedFile, settings: FileSettings): Steps<Assessment> {
  const { parts, tables, file } = opened;
  const calculations = yield* calculateFile(opened, settings);
  const [only] = calculations;
  if (calculations.length === 1 && only?.assessment) return only.assessment;
  for (const [at, { problem, read }] of calculations.entries()) {
    // A table that lacks an input gets a finding. One that fails for what was typed would be left out without any.
    const part = parts[at];
    if (part && problem && hasChoices(settings.chosen[at] ?? NO_CHOICES) && !read?.refusal && !read?.table.servesOthers)
      throw new InputError(`No file was made. ${nameOfPart(part, parts)}: ${plainText(problem)}`);
  }
  if (!Object.values(settings.chosen).some(hasChoices))
    return yield* assessInSteps(tables, readOptions(optionsOf(settings)), file.findings);
  return merged(
    calculations.flatMap(({ assessment }) => assessment ?? []),
    optionsOf(settings),
  );
}

function withResults(file: BandFile, assessment: Assessment, task: Task): Promise<Blob> {
  return paced(task, 'Writing the results', async ({ progress, pause }) => {
    const made = (await file.inPiecesWithResults?.(assessment)) ?? [await file.withResults(assessment, progress)];
    const pieces: BlobPart[] = [];
    const lines = file.sheets[0]?.rows.length ?? 1;
    let written = 0;
    for (const piece of made) {
      // Each is copied now, since copying them all at the end would stall the page.
      pieces.push(new Blob([piece as Uint8Array<ArrayBuffer>]));
      if (file.inPiecesWithResults) for (const byte of piece) if (byte === 0x0a) written++;
      progress('Writing the results', file.inPiecesWithResults ? written / lines : 1);
      await pause();
    }
    return new Blob(pieces, { type: file.contentType });
  });
}

/** "bands.mpe.xlsx", so that it cannot take the original's place. */
export function resultName({ name, file }: OpenedFile): string {
  const ownEnding = file.extension === 'csv' ? /\.(tsv|txt)$/i.exec(name)?.[1] : undefined;
  return `${name.replace(/(?:\.mpe)?\.\w{1,5}$/i, '')}.mpe.${ownEnding ?? file.extension}`;
}

/** Hands the browser the whole file with its result columns, and returns what to tell the user. */
export async function saveResults(opened: OpenedFile, settings: FileSettings, task: Task): Promise<string> {
  const assessment = await finishInSlices(assessFile(opened, settings), (share) => task.step('Calculating', share));
  const blob = await withResults(opened.file, assessment, task);
  await task.step('Writing the results', 1);
  download(blob, resultName(opened));
  return `Handed ${resultName(opened)} to your browser. Look for it among your downloads.`;
}
