/** `npm run docs`: writes the pages of docs/reference. */
const { mkdirSync, writeFileSync } = require('node:fs');
const { join } = require('node:path');
const referencePages = require('./reference-pages');

const folder = join(__dirname, '..', 'docs', 'reference');
mkdirSync(folder, { recursive: true });
for (const [name, text] of Object.entries(referencePages((path) => require(`../dist/lib/${path}`))))
  writeFileSync(join(folder, name), text);
