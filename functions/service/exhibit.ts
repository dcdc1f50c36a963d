import { InputError } from '../../shared/base/errors';
import { isBlank } from '../../shared/cells/cells';
import { buildExhibit } from '../../shared/exhibit/build-exhibit';
import { refuseUnfit } from '../../shared/exhibit/cases';
import type { Exhibit } from '../../shared/exhibit/content';
import { CHOICES, DETAIL_NAMES, readExhibitOptions, readStandardList } from '../../shared/exhibit/details';
import { toHtml } from '../../shared/exhibit/to-html';
import type { Assessment } from '../../shared/groups/types';
import { readOptions } from '../../shared/reader/options/options';
import { assessInput, type Input, nestedFile } from './input';

export const EXHIBIT_FORMATS = ['docx', 'html'] as const;
/** What an exhibit takes besides the usual options. */
export const EXHIBIT_KEYS = [...DETAIL_NAMES, ...Object.keys(CHOICES), 'logo', 'standards', 'format'];

export interface ExhibitFile {
  bytes: Buffer;
  contentType: string;
  /** One for each standard. */
  assessments: Assessment[];
  exhibit: Exhibit;
}

/** The exhibit for rows or a file, as the route, a job and the command all make it. */
export async function makeExhibit(
  input: Input,
  options: Record<string, unknown>,
  format: (typeof EXHIBIT_FORMATS)[number],
): Promise<ExhibitFile> {
  if (!isBlank(options.standard) && !isBlank(options.standards))
    throw new InputError('Give standard or standards, not both.', 'invalid-option');
  const { logo } = options;
  const details = readExhibitOptions(
    options,
    logo instanceof Uint8Array ? logo : isBlank(logo) ? undefined : nestedFile(logo, 'logo'),
  );
  const assessments: Assessment[] = [];
  const standards = readStandardList(isBlank(options.standards) ? options.standard : options.standards);
  for (const standard of standards) {
    const assessment = await assessInput(input, readOptions({ ...options, standard }));
    refuseUnfit(assessment, standards.length);
    assessments.push(assessment);
  }
  const exhibit = buildExhibit(assessments, details);
  if (format === 'html')
    return { bytes: Buffer.from(toHtml(exhibit)), contentType: 'text/html; charset=utf-8', assessments, exhibit };
  const { DOCX_TYPE, toDocx } = await import(/* webpackChunkName: "docx" */ '../../shared/exhibit/docx/to-docx');
  return { bytes: Buffer.from(await toDocx(exhibit)), contentType: DOCX_TYPE, assessments, exhibit };
}
