import { escapeMarkup } from '../../base/markup';
import { quote } from '../../cells/cells';
import type { Assessment } from '../../groups/types';
import { planSheet, remarksOn } from '../../report/sheet-plan';
import { SUMMARY_NAME, summaryLines } from '../../report/summary-sheet';
import type { Progress } from '../types';
import type { Compression } from '../zip/compression';
import type { StoredPart } from '../zip/read-zip';
import { writeZip, zipPart } from '../zip/write-zip';
import { earlierSummary } from './earlier-summary';
import { NewStrings } from './new-strings';
import type { Package } from './package';
import { SheetPatcher } from './patch-sheet';
import { arrangePrinting } from './printing';
import type { Worksheet } from './read-sheet';
import { PLAIN_STYLES, StyleBook } from './styles';
import { summaryXml } from './summary-xml';
import { whatIsInUse } from './used-columns';
import { WorkbookIndex } from './workbook-index';
import { XmlDocument } from './xml-document';

interface OpenWorkbook {
  parts: Package;
  compression: Compression;
  workbookName: string;
  sharedStrings: readonly string[];
  worksheets: readonly Worksheet[];
  /** The summary sheet of an earlier run, and any copies of it. */
  summaries: readonly Worksheet[];
}

async function styleBookOf(parts: Package, index: WorkbookIndex): Promise<StyleBook> {
  const name = index.partOf('styles') ?? index.addPart('styles').name;
  const entry = parts.find(name);
  const own = entry && (await XmlDocument.read(entry));
  return new StyleBook(own?.root.children.length ? own : await XmlDocument.parse(name, PLAIN_STYLES(index.namespace)));
}

/** The workbook with result columns and a summary sheet. Every part that needs no change is copied as it is stored. */
export async function writeWorkbook(
  { parts, compression, workbookName, sharedStrings, worksheets, summaries }: OpenWorkbook,
  assessment: Assessment,
  progress?: Progress,
): Promise<Uint8Array> {
  const index = await WorkbookIndex.read(parts, workbookName);
  const styles = await styleBookOf(parts, index);
  const strings = new NewStrings(sharedStrings);
  const namespace = escapeMarkup(index.namespace);
  const written = new Map<string, StoredPart>();
  const write = async (name: string, content: AsyncIterable<string> | Iterable<string>) =>
    written.set(name, await zipPart(name, content, compression));

  const remarks: string[] = [];
  const replaced = { formula: false, value: false };
  for (const worksheet of worksheets) {
    const { sheet, entry } = worksheet;
    const hasTable = assessment.tables.some(({ read }) => read.table.sheet?.name === sheet.name);
    const inUse = hasTable ? await whatIsInUse(worksheet, parts) : { lastColumn: 0, tables: [] };
    const plan = planSheet(assessment, sheet, inUse.lastColumn);
    remarks.push(...remarksOn(sheet, plan), ...arrangePrinting(worksheet, plan, index));
    if (plan.lastRow < 0) continue;
    const patcher = new SheetPatcher(worksheet, plan, styles, strings, inUse.tables);
    await write(
      entry.name,
      patcher.text((share) => progress?.(`Writing ${sheet.name ?? ''}`, share)),
    );
    replaced.formula ||= patcher.replacedFormula;
    replaced.value ||= patcher.changedValue;
  }

  const summary = await earlierSummary(summaries, worksheets, parts, index);
  for (const { sheet } of summaries.filter((one) => one !== summary?.worksheet))
    remarks.push(
      `The sheet ${quote(sheet.name ?? '')} is a copy of an earlier summary, and was not brought up to date.`,
    );
  await write(
    summary?.worksheet.entry.name ?? index.addSheet(SUMMARY_NAME),
    summaryXml(() => summaryLines(assessment, remarks), styles, namespace, summary),
  );
  styles.save();
  if (strings.any) {
    const name = index.partOf('sharedStrings') ?? index.addPart('sharedStrings').name;
    await write(parts.find(name)?.name ?? name, strings.xml(parts.find(name), namespace));
  }
  // The saved values of the user's formulas may come from results that have now changed.
  const mayBeStale = replaced.value || summary?.isBuiltOn === true;
  if (mayBeStale && [...worksheets, ...summaries].some(({ formulas }) => formulas.any)) index.calculateOnLoad();
  index.save();

  const dropped = replaced.formula ? parts.find(index.removeCalculationChain() ?? '') : undefined;
  for (const document of [styles.document, ...index.changedParts])
    if (document.changed) await write(document.name, [document.toString()]);
  const kept = parts.entries.filter((entry) => entry !== dropped);
  const added = [...written.values()].filter(({ name }) => !kept.some((entry) => entry.name === name));
  return writeZip([...kept.map((entry) => written.get(entry.name) ?? entry), ...added]);
}
