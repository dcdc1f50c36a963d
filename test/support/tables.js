const { assess } = require('../../shared/assessment/assess');
const { toResult } = require('../../shared/assessment/to-result');
const { readCsv } = require('../../shared/csv/read-csv');
const { NOTES } = require('../../shared/findings/notes');
const { readOptions } = require('../../shared/reader/options/options');
const { findTables } = require('../../shared/reader/find-tables');

/** The result for some sheets, each `{name, rows}`. */
function bookResult(sheets, given = {}) {
  const options = readOptions(given);
  return toResult(assess(findTables(sheets, options), options));
}
const resultOf = (sheet, given) => bookResult([sheet], given);

/** The result for rows of cells, read as a sheet of a workbook is. */
const sheetResult = (rows, { merges, keepsFormats = true, ...given } = {}) =>
  resultOf({ rows, merges, keepsFormats }, given);

/** The result for the text of a csv file. */
const csvResult = (text, options = {}) => resultOf(readCsv(text).sheet, options);

const transmitters = (result) => result.rows.filter(({ status }) => status !== 'skipped');

/** The result for a table of one row, given as `{heading: cell}`. */
const oneRowResult = (cells, options) => sheetResult([Object.keys(cells), Object.values(cells)], options);
const rowResult = (cells, options) => oneRowResult(cells, options).rows[0];

/** The findings that a person must settle, as "severity code". */
const checksOf = ({ findings }) =>
  findings
    .filter(({ severity }) => severity === 'unsafe' || severity === 'check')
    .map(({ severity, code }) => `${severity} ${code}`);

/** The findings, without those that only sum up the rows' notes. */
const findingsOf = ({ findings }) => findings.filter(({ code }) => !(code in NOTES));

/** The result for lines of csv. */
const linesResult = (lines, options) => csvResult(lines.join('\n'), options);

module.exports = {
  findingsOf,
  bookResult,
  linesResult,
  sheetResult,
  csvResult,
  transmitters,
  oneRowResult,
  rowResult,
  checksOf,
};
