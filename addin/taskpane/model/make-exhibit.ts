/** Loaded only when an exhibit is asked for: the docx library is larger than the rest of the pane. */
import { assess } from '../../../shared/assessment/assess';
import { buildExhibit } from '../../../shared/exhibit/build-exhibit';
import { refuseUnfit } from '../../../shared/exhibit/cases';
import type { Exhibit } from '../../../shared/exhibit/content';
import { readExhibitOptions } from '../../../shared/exhibit/details';
import { DOCX_TYPE, toDocx } from '../../../shared/exhibit/docx/to-docx';
import { toHtml } from '../../../shared/exhibit/to-html';
import type { Assessment } from '../../../shared/groups/types';
import { readStandard } from '../../../shared/quantities/read-standard';
import { bytesOf } from './logo-file';
import type { ExhibitSettings } from './settings';

function exhibitOf(assessment: Assessment, { details, standards, logo }: ExhibitSettings): Exhibit {
  refuseUnfit(assessment, 1 + standards.length);
  const tables = assessment.tables.map(({ read }) => read.found);
  const others = standards.map((name) =>
    assess(tables, { ...assessment.options, limits: readStandard(name), standardIsChosen: true }, assessment.about),
  );
  return buildExhibit([assessment, ...others], readExhibitOptions(details, logo && bytesOf(logo)));
}

export async function exhibitFile(
  assessment: Assessment,
  settings: ExhibitSettings,
  format: 'docx' | 'html',
): Promise<Blob> {
  const exhibit = exhibitOf(assessment, settings);
  return format === 'docx'
    ? new Blob([await toDocx(exhibit)], { type: DOCX_TYPE })
    : new Blob([toHtml(exhibit)], { type: 'text/html' });
}

/** Without its bar charts, which are inline SVG and would paste as a run of loose labels. The tables have their figures. */
export function exhibitToPaste(assessment: Assessment, settings: ExhibitSettings): string {
  const exhibit = exhibitOf(assessment, settings);
  return toHtml({ ...exhibit, blocks: exhibit.blocks.filter(({ kind }) => kind !== 'shares') });
}
