import { type Csv, readCsv } from '../csv/read-csv';
import { csvRecords, textField } from '../csv/records';
import type { Assessment } from '../groups/types';
import type { DecimalMark } from '../quantities/numerals';
import { planSheet } from '../report/sheet-plan';
import { concatenated } from './bytes';
import { joined } from './joined';
import { isMultiByte, isUnicode } from './text/charsets';
import { codecFor } from './text/codecs';
import { decodeCarrying, encodeCarried } from './text/own-bytes';
import type { TextFile } from './text/read-text';
import { respeller } from './text/stand-ins';
import type { BandFile } from './types';

/** Opens a text file as one sheet. What is written back keeps its encoding, separator and decimal mark. */
export function openCsv(file: TextFile, bytes: Uint8Array): BandFile {
  const csv = readCsv(file.text);
  // Only the multi-byte encodings need the bytes again, so those of the others can be let go.
  const source = isMultiByte(file.charset) ? bytes : undefined;
  return {
    extension: 'csv',
    // Power Automate would re-encode any text type as UTF-8.
    contentType: 'application/octet-stream',
    sheets: [csv.sheet],
    findings: file.findings,
    withResults: async (assessment) => concatenated([...(await writeCsv(file, csv, source, assessment))]),
    inPiecesWithResults: (assessment) => writeCsv(file, csv, source, assessment),
  };
}

async function writeCsv(
  { charset, bom, findings }: TextFile,
  csv: Csv,
  source: Uint8Array | undefined,
  assessment: Assessment,
): Promise<Iterable<Uint8Array>> {
  const codec = await codecFor(charset);
  const plainSigns = findings.length > 0 || !(isUnicode(charset) || charset === 'windows-1252');
  const respell = isUnicode(charset) && !plainSigns ? (text: string) => text : respeller(codec, plainSigns);
  const encode = source ? (text: string) => encodeCarried(text, codec) : codec.encode;
  const text = source ? recordsIn(decodeCarrying(source, codec), csv) : csv.text;
  function* pieces() {
    yield encode(`${bom ? '\ufeff' : ''}${csv.preamble}`);
    for (const lines of joined(linesWithResults({ ...csv, text }, assessment, respell), 1e5)) yield encode(lines);
  }
  return pieces();
}

/** Without the `sep=` line and a final Ctrl-Z, as `readCsv` has it. */
function recordsIn(whole: string, { preamble }: Csv): string {
  return whole.slice(preamble.length, whole.endsWith('\x1a') ? -1 : undefined);
}

function decimalMarkFor({ tables }: Assessment, separator: string): DecimalMark {
  for (const { read } of tables) {
    const mark = read.formula?.decimalMark();
    if (mark) return mark;
  }
  return separator === ';' ? ',' : '.';
}

function* linesWithResults(
  { text, separator, sheet }: Csv,
  assessment: Assessment,
  respell: (text: string) => string,
): Iterable<string> {
  const plan = planSheet(assessment, sheet);
  const mark = decimalMarkFor(assessment, separator);
  const numberField = (value: number) => {
    const numeral = mark === '.' ? String(value) : String(value).replace('.', ',');
    return numeral.includes(separator) ? `"${numeral}"` : numeral;
  };
  const withCells = (fields: string[], row: number) => {
    for (const { column, value } of plan.cellsOn(row)) {
      while (fields.length < column) fields.push('');
      fields[column] =
        value === undefined
          ? ''
          : typeof value === 'number'
            ? numberField(value)
            : textField(respell(value), separator);
    }
    return fields.join(separator);
  };

  let row = 0;
  let usual = '';
  for (const { fields, ending } of csvRecords(text, separator)) {
    usual ||= ending;
    yield withCells(fields, row) + (ending || (row < plan.lastRow ? usual || '\r\n' : ''));
    row++;
  }
  for (; row <= plan.lastRow; row++) yield withCells([], row) + (usual || '\r\n');
}
