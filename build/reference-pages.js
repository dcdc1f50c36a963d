/** The pages of docs/reference, made from the definitions in shared/. */
const NOTICE = '<!-- Written by `npm run docs` from the definitions in the source. -->';

const code = (text) => `\`${text}\``;
const table = (headings, rows) =>
  [headings, headings.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |`).join('\n');
const page = (...parts) => `${[NOTICE, ...parts].join('\n\n')}\n`;

function findingsPage(load) {
  const { FINDINGS, SEVERITY_MEANINGS } = load('findings/finding');
  const { NOTES } = load('findings/notes');
  const { VERDICTS } = load('calculation/verdict');
  const { VERDICT_MEANINGS, VERDICT_WORDS } = load('report/wording');
  return page(
    '# Findings, notes and verdicts',
    '## Severities',
    table(
      ['Severity', 'Means'],
      Object.entries(SEVERITY_MEANINGS).map(([severity, meaning]) => [code(severity), meaning]),
    ),
    '## Findings',
    'A finding is something that a person should know or resolve. Its message gives the remedy.',
    table(
      ['Code', 'Severity', 'Raised when'],
      Object.entries(FINDINGS).map(([name, { severities, meaning }]) => [code(name), severities.join(', '), meaning]),
    ),
    '## Notes',
    "A note is an assumption or a caution on one row. The rows of a table that share one also get an `info` finding, under the note's code.",
    table(
      ['Code', 'In a sheet', 'Means'],
      Object.entries(NOTES).map(([name, { short, long }]) => [code(name), short, long]),
    ),
    '## Verdicts',
    'Each group has one verdict, which every part of the calculator reports. It is the first of these that applies.',
    table(
      ['Verdict', 'In words', 'When'],
      VERDICTS.map((verdict) => [code(verdict), VERDICT_WORDS[verdict].words, VERDICT_MEANINGS[verdict]]),
    ),
  );
}

const sectionOf = (schema) => schema.$ref?.split('/').at(-1) ?? schema['x-ms-summary'];

function typeOf(schema) {
  if (schema.items) return `list of ${typeOf(schema.items)}`;
  if (schema.$ref ?? schema.properties)
    return `[${sectionOf(schema)}](#${sectionOf(schema).toLowerCase().replace(' ', '-')})`;
  return schema.enum?.map(code).join(', ') ?? schema.type;
}

/** An object's table, and then those of the objects that are defined inside it. */
function sectionsFor(schema) {
  const fields = Object.entries(schema.properties);
  // A result's mapping has a page of its own.
  const inner = fields
    .flatMap(([key, field]) => (key === 'mapping' ? [] : [field.items ?? field]))
    .filter(({ properties }) => properties);
  return [
    `## ${sectionOf(schema)}`,
    schema.description,
    table(
      ['Field', 'Type', 'In a flow', 'Holds'],
      fields.map(([key, field]) => [code(key), typeOf(field), field['x-ms-summary'], field.description]),
    ),
    ...inner.flatMap(sectionsFor),
  ];
}

function resultsPage(load) {
  const { Result, ...parts } = load('assessment/result').RESULT_DEFINITIONS;
  return page(
    '# Result fields',
    'The API, `mpe recalc --json` and the library give this result. Values keep full precision. A field has one type, and is left out where it does not apply; it is never null. [Findings, notes and verdicts](findings.md) explains the codes.',
    ...[Result, ...Object.values(parts)].flatMap(sectionsFor),
    '## Mapping',
    'See [Saved mappings](mapping.md).',
  );
}

function mappingPage(load) {
  const { SAVED_MAPPING } = load('reader/mapping/saved-mapping');
  const { TRAITS, DECIDERS } = load('reader/mapping/traits');
  const { REASONS } = load('reader/mapping/ledger');
  const meanings = (name, all) =>
    table(
      [name, 'Meaning'],
      Object.entries(all).map(([key, meaning]) => [code(key), meaning]),
    );
  return page(
    '# Saved mappings',
    'This is the format of `--save-mapping`, and of `mapping` in a request and a result. [mapping.schema.json](mapping.schema.json) is its JSON Schema, and [How tables are read](../tables.md) shows its use.',
    ...sectionsFor(SAVED_MAPPING),
    '## Traits',
    meanings('`is`', TRAITS),
    '## Who decided',
    meanings('`by`', DECIDERS),
    '## Reasons',
    "A result's ledger gives the reason for which each column needs no finding.",
    meanings('`reason`', REASONS),
  );
}

function mappingSchema(load) {
  const plain = (key, value) => {
    if (key === 'x-ms-summary' || key === 'format') return undefined;
    return value?.type === 'object' ? { ...value, additionalProperties: false } : value;
  };
  const schema = {
    $schema: 'http://json-schema.org/draft-07/schema#',
    ...load('reader/mapping/saved-mapping').SAVED_MAPPING,
  };
  return `${JSON.stringify(schema, plain, 2)}\n`;
}

/** @param load gives a module of shared/ by its path there */
module.exports = (load) => ({
  'findings.md': findingsPage(load),
  'results.md': resultsPage(load),
  'mapping.md': mappingPage(load),
  'mapping.schema.json': mappingSchema(load),
});
