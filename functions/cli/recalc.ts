import { extname } from 'node:path';
import type { Result } from '../../shared/assessment/result';
import { toResult } from '../../shared/assessment/to-result';
import { InputError } from '../../shared/base/errors';
import type { BandFile, Progress } from '../../shared/files/types';
import { isUnsafe } from '../../shared/findings/finding';
import type { Assessment } from '../../shared/groups/types';
import { readOptions } from '../../shared/reader/options/options';
import { assessInput, readInput } from '../service/input';
import { resultJson } from '../service/result-json';
import { type Batch, type BatchItem, planBatch } from './batch';
import { identityOf, readFromDisk, writeToDisk } from './disk';
import { encodingFromFlags, optionsFromFlags, type TableFlags } from './flags';
import { refuseToSaveOver, saveMapping } from './mapping-files';
import { reportLines } from './report';
import { EXIT, forTerminal, progressLine } from './terminal';

interface Flags extends TableFlags {
  out?: string;
  json?: boolean;
  strict?: boolean;
}

const print = (text: string | Buffer) => new Promise((resolve) => process.stdout.write(text, resolve));

function exitStatus({ summary, groups, rows, findings }: Result, strict = false): number {
  const unsafe = () =>
    summary.understated + summary.overLimit > 0 ||
    findings.some(isUnsafe) ||
    groups.some(({ compliant }) => compliant === false) ||
    rows.some(({ notes }) => notes?.includes('sar-applies'));
  return summary.errors > 0 || (strict && unsafe()) ? EXIT.rowError : EXIT.done;
}

/** A file comes back in its own format; a `.json` name asks for the result itself. */
async function outputFor(
  { path, out = '' }: BatchItem,
  file: BandFile | undefined,
  assessment: Assessment,
  progress: Progress,
): Promise<Uint8Array> {
  const wanted = extname(out)
    .toLowerCase()
    .slice(1)
    .replace(/^(?:tsv|txt)$/, 'csv');
  const own = file?.extension ?? 'json';
  const keepsName = !file?.convertedFrom && extname(out) === extname(path);
  if (wanted === 'json' && !(file && keepsName)) return resultJson(toResult(assessment));
  if (wanted !== own && !keepsName && /^(?:csv|xl[st].?|ods|docx|html)$/.test(wanted)) {
    throw new InputError(
      `--out ends in ${extname(out)}, but the input is ${own} and comes back as that. End it in .${own}${file ? ' or .json' : ''}.`,
      'invalid-option',
    );
  }
  return file ? file.withResults(assessment, progress) : resultJson(toResult(assessment));
}

/** A converted file has lost its formulas and its looks, so it must not pass for the original or take its place. */
async function refuseAsOriginal({ path, out }: Required<BatchItem>, { convertedFrom }: BandFile): Promise<void> {
  const refusal = (cause: string) =>
    new InputError(
      `--out ${cause}, but the input is ${convertedFrom} and comes back as a new xlsx, without its formulas and formatting. Give another name that ends in .xlsx or .json.`,
      'invalid-option',
    );
  if ((await identityOf(path)) === (await identityOf(out))) throw refusal('is the input file');
  if (/^\.(?:xls[mb]?|ods|csv|tsv|txt)$/i.test(extname(out))) throw refusal(`ends in ${extname(out)}`);
}

async function recalcFile(
  path: string,
  { placeFor }: Batch,
  flags: Flags & { options: Record<string, unknown> },
  title: string,
): Promise<{ item: BatchItem; assessment: Assessment }> {
  const { progress, clear } = progressLine(title);
  try {
    const input = await readInput(await readFromDisk(path), [], { encoding: encodingFromFlags(flags), progress });
    const out = await placeFor(path, input.file);
    if (out !== undefined && input.file?.convertedFrom) await refuseAsOriginal({ path, out }, input.file);
    const assessment = await assessInput(input, readOptions({ ...input.options, ...flags.options }), progress);
    if (out !== undefined) await writeToDisk(out, await outputFor({ path, out }, input.file, assessment, progress));
    if (flags.saveMapping) await saveMapping(flags.saveMapping, assessment);
    return { item: { path, out }, assessment };
  } finally {
    clear();
  }
}

/** `mpe recalc`. A file that cannot be used is reported, and the rest go on. */
export async function recalc(given: string[], flags: Flags): Promise<void> {
  // A wrong option is wrong for every file, and is said once.
  const options = await optionsFromFlags(flags);
  readOptions(options);
  encodingFromFlags(flags);
  const batch = await planBatch(given, flags.out);
  const { paths, several } = batch;
  if (flags.saveMapping !== undefined && paths.length > 1)
    throw new InputError('--save-mapping takes one input file.', 'invalid-option');
  await refuseToSaveOver(flags.saveMapping, [...paths, flags.out]);
  const asList = flags.json && several;
  let status: number = EXIT.done;

  for (const [index, path] of paths.entries()) {
    const opening = asList ? `${index === 0 ? '[' : ','}{"file":${JSON.stringify(path)},` : '{';
    try {
      const title = several ? `${index + 1}/${paths.length} ${path}` : path;
      const { item, assessment } = await recalcFile(path, batch, { ...flags, options }, title);
      const result = toResult(assessment);
      status = Math.max(status, exitStatus(result, flags.strict));
      if (!flags.json) await print(`${index > 0 ? '\n' : ''}${reportLines(assessment, item).join('\n')}\n`);
      else {
        await print(opening);
        await print(resultJson(result).subarray(1));
      }
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      status = EXIT.unusable;
      console.error(forTerminal(`mpe: ${error.message.includes(path) ? '' : `${path}: `}${error.message}`));
      if (flags.json)
        await print(opening + JSON.stringify({ error: { code: error.code, message: error.message } }).slice(1));
    }
  }
  if (flags.json) await print(asList ? ']\n' : '\n');
  process.exitCode = status;
}
