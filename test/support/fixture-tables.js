/**
 * Tables as five trades write them, tables in which something raises the exposure, and tables that must stay quiet.
 * The answers are model-labelled, and were worked out without the product.
 */
const { readFileSync } = require('node:fs');
const { InputError } = require('../../shared/base/errors');
const { inRoot } = require('./paths');
const { csvResult } = require('./tables');

const read = (file) => readFileSync(inRoot('test/fixtures/tables', file), 'utf8');
const CASES = ['cases.json', 'raising.json', 'quiet.json'].flatMap((file) => JSON.parse(read(file)));

/** Undefined for a table that is refused. */
function resultOf({ file, text = read(file), args = [] }, mapping) {
  const options = Object.fromEntries(args.flatMap((arg, at) => (at % 2 ? [] : [[arg.slice(2), args[at + 1]]])));
  try {
    return csvResult(text, { ...options, mapping });
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

module.exports = { CASES, resultOf };
