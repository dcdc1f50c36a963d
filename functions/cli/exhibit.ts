import { extname } from 'node:path';
import { warningsAmong } from '../../shared/assessment/list-findings';
import { InputError } from '../../shared/base/errors';
import { type CHOICES, DETAIL_NAMES, type Details } from '../../shared/exhibit/details';
import { EXHIBIT_FORMATS, EXHIBIT_KEYS, makeExhibit } from '../service/exhibit';
import { readInput } from '../service/input';
import { identityOf, readFromDisk, writeToDisk } from './disk';
import { encodingFromFlags, optionsFromFlags, type TableFlags } from './flags';
import { refuseToSaveOver, saveMapping } from './mapping-files';
import { EXIT, forTerminal } from './terminal';

/** `mpe exhibit`. A failing exhibit is still written: it says that it fails. */
export async function exhibit(
  path: string,
  flags: TableFlags & Details & Partial<Record<keyof typeof CHOICES | 'logo', string>> & { out: string },
): Promise<void> {
  const format = EXHIBIT_FORMATS.find(
    (known) =>
      `.${known}` ===
      extname(flags.out)
        .toLowerCase()
        .replace(/^\.htm$/, '.html'),
  );
  if (!format) throw new InputError(`--out is ${flags.out}. End it in .docx or .html.`, 'invalid-option');
  const input = await readInput(await readFromDisk(path), EXHIBIT_KEYS, { encoding: encodingFromFlags(flags) });
  if ((await identityOf(path)) === (await identityOf(flags.out)))
    throw new InputError('--out is the input file.', 'invalid-option');
  const details = Object.fromEntries(
    [...DETAIL_NAMES, 'deviceClass' as const, 'paper' as const].flatMap((name) =>
      flags[name] === undefined ? [] : [[name, flags[name]]],
    ),
  );
  const options = {
    ...input.options,
    ...(flags.standard && { standards: undefined }),
    ...details,
    ...(flags.logo !== undefined && { logo: await readFromDisk(flags.logo) }),
    ...(await optionsFromFlags(flags)),
  };
  await refuseToSaveOver(flags.saveMapping, [path]);
  try {
    const { bytes, assessments, exhibit: made } = await makeExhibit(input, options, format);
    await writeToDisk(flags.out, bytes);
    if (flags.saveMapping && assessments[0]) await saveMapping(flags.saveMapping, assessments[0]);
    for (const warning of warningsAmong(assessments[0]?.findings ?? []))
      console.error(forTerminal(`Warning: ${warning}`));
    for (const line of made.beforeSigning) console.error(forTerminal(`Before you sign: ${line}`));
    const failing = assessments
      .filter(({ tables }) => tables.some(({ groups }) => groups.some(({ result }) => result.verdict === 'over-limit')))
      .map((assessment) => assessment.options.limits.name);
    const unmet = made.blocks.flatMap((block) => (block.kind === 'verdict' && !block.passes ? [block.text] : []));
    console.log(
      forTerminal(
        `Wrote ${flags.out}${failing.length > 0 ? `. The result FAILS under ${failing.join(', ')}` : ''}${unmet[0] ? `. It states: ${unmet[0]}` : ''}${unmet.length > 1 ? ` And ${unmet.length - 1} more groups are not shown to comply.` : ''}`,
      ),
    );
  } catch (error) {
    if (!(error instanceof InputError) || error.code !== 'row-errors') throw error;
    console.error(forTerminal(`mpe: ${error.message}`));
    process.exitCode = EXIT.rowError;
  }
}
