import { MAX_CELLS } from '../../base/input-limits';
import { quote } from '../../cells/cells';
import { finding } from '../../findings/finding';
import { titlePlace } from '../../report/summary-sheet';
import { damaged, MAX_INLINE_TEXT, unsupported } from '../file-limits';
import type { BandFile, OpenOptions } from '../types';
import { readZip } from '../zip/read-zip';
import { readComments } from './comments';
import { numberReaders } from './number-formats';
import { Package } from './package';
import { readSheet, type Worksheet } from './read-sheet';
import { readSharedStrings } from './strings';
import { OUR_CALCULATION_ID } from './workbook-index';
import { writeWorkbook } from './write-workbook';
import { child, XmlDocument } from './xml-document';
import { isOn } from './xml-stream';

/** By the content type of the workbook's own part, which is what Excel holds the file's name against. */
const KINDS = [
  {
    part: 'sheet.macroEnabled.main+xml',
    extension: 'xlsm',
    contentType: 'application/vnd.ms-excel.sheet.macroEnabled.12',
  },
  {
    part: 'template.macroEnabled.main+xml',
    extension: 'xltm',
    contentType: 'application/vnd.ms-excel.template.macroEnabled.12',
  },
  {
    part: 'template.main+xml',
    extension: 'xltx',
    contentType: 'application/vnd.openxmlformats-officedocument.spreadsheetml.template',
  },
] as const;
const PLAIN = {
  extension: 'xlsx',
  contentType: 'application/vnd.openxmlformats-officedocument.spreadsheetml.sheet',
} as const;

function kindOf({ name }: XmlDocument, contentTypes: XmlDocument): Pick<BandFile, 'extension' | 'contentType'> {
  const listed = contentTypes.root.children.map(({ attributes }) => attributes);
  const own =
    listed.find(({ PartName }) => PartName?.toLowerCase() === `/${name.toLowerCase()}`) ??
    listed.find(({ Extension }) => name.endsWith(`.${Extension ?? ''}`));
  return KINDS.find(({ part }) => own?.ContentType?.endsWith(part)) ?? PLAIN;
}

async function findWorkbookPart(parts: Package): Promise<XmlDocument> {
  const name = (await parts.relationshipsOf('')).list.find(({ kind }) => kind === 'officeDocument')?.target;
  const document = name ? await XmlDocument.read(parts.require(name)) : undefined;
  if (document?.root.name === 'workbook') return document;
  throw unsupported('The file is a zip, but not a workbook. Give a csv, xlsx or xlsm file.');
}

/** Opens an xlsx or xlsm file. Every worksheet is read, hidden ones too, except our own summary. */
export async function openWorkbook(bytes: Uint8Array, { compression, progress }: OpenOptions): Promise<BandFile> {
  const parts = new Package(readZip(bytes, compression));
  const workbook = await findWorkbookPart(parts);
  const contentTypes = await XmlDocument.read(parts.require('[Content_Types].xml'));
  const { list } = await parts.relationshipsOf(workbook.name);
  const partOf = (kind: string) => parts.find(list.find((relationship) => relationship.kind === kind)?.target ?? '');
  const stylesEntry = partOf('styles');
  const calculation = child(workbook.root, 'calcPr')?.attributes;
  const context = {
    strings: await readSharedStrings(partOf('sharedStrings')),
    numberReaders: numberReaders(
      stylesEntry && (await XmlDocument.read(stylesEntry)),
      isOn(child(workbook.root, 'workbookPr')?.attributes.date1904),
    ),
    zeroMeansUncalculated: isOn(calculation?.fullCalcOnLoad) && calculation?.calcId !== OUR_CALCULATION_ID,
    cellsLeft: MAX_CELLS,
    textLeft: MAX_INLINE_TEXT,
  };

  const worksheets: Worksheet[] = [];
  for (const { attributes } of child(workbook.root, 'sheets')?.children ?? []) {
    const name = attributes.name ?? '';
    const id = Object.entries(attributes).find(([key]) => key.endsWith(':id'))?.[1];
    const relationship = list.find((candidate) => candidate.id === id);
    if (!relationship && id) throw damaged(`the sheet ${quote(name)} has no part`);
    if (relationship?.kind !== 'worksheet') continue;
    const entry = parts.require(relationship.target);
    if (worksheets.some((other) => other.entry === entry || other.sheet.name === name))
      throw damaged(`the sheet ${quote(name)} is listed twice`);
    const worksheet = await readSheet(entry, name, context, (length) =>
      progress?.(`Reading ${name}`, length / entry.size),
    );
    const comments = await readComments(parts, entry.name);
    if (comments.length > 0) worksheet.sheet.comments = comments;
    worksheets.push(worksheet);
  }

  const summaries = worksheets.filter(({ sheet }) => titlePlace(sheet));
  const own = worksheets.filter((worksheet) => !summaries.includes(worksheet));
  const { extension, contentType } = kindOf(workbook, contentTypes);
  const stale =
    calculation?.calcMode === 'manual' && (calculation.calcOnSave === '0' || calculation.calcOnSave === 'false');
  return {
    extension,
    contentType,
    sheets: own.map(({ sheet }) => sheet),
    findings: stale
      ? [
          finding(
            'check',
            'stale-values',
            'The workbook calculates only by hand, so the saved values of its formulas may be out of date. Press F9 and save it.',
          ),
        ]
      : [],
    withResults: (assessment, onProgress) =>
      writeWorkbook(
        { parts, compression, workbookName: workbook.name, sharedStrings: context.strings, worksheets: own, summaries },
        assessment,
        onProgress,
      ),
  };
}
