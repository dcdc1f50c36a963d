const { NODE_COMPRESSION } = require('../../functions/io/node-compression');
const files = require('../../shared/files/open-file');
const { assessInSteps } = require('../../shared/assessment/assess');
const { finish } = require('../../shared/base/steps');
const { findTables } = require('../../shared/reader/find-tables');
const { readOptions } = require('../../shared/reader/options/options');
const { toResult } = require('../../shared/assessment/to-result');

const openFile = (content, options) =>
  files.openFile(Buffer.from(content), { compression: NODE_COMPRESSION, ...options });

/** A file's result, and the file as it is written back. */
async function recalcFile(content, given = {}, opening = {}) {
  const file = await openFile(content, opening);
  const options = readOptions(given);
  const assessment = finish(assessInSteps(findTables(file.sheets, options), options, file.findings));
  return { result: toResult(assessment), output: Buffer.from(await file.withResults(assessment)) };
}

module.exports = { openFile, recalcFile };
