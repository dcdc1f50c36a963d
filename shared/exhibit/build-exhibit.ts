import { InputError } from '../base/errors';
import { VERSION } from '../base/version';
import { sourceCount } from '../calculation/radios';
import { usesSarExclusion } from '../exemptions/list';
import type { Assessment } from '../groups/types';
import { FCC } from '../standards/fcc';
import { assumptions, beforeSigning } from './assumptions';
import { caseSection } from './case-sections';
import { type Case, casesOf, refuseUnfit } from './cases';
import { resultSection } from './conclusions';
import { type Block, type Exhibit, heading, paragraph } from './content';
import { rowsByDensity } from './density-sections';
import { DETAIL_NAMES, DETAILS, type ExhibitOptions } from './details';
import { deviceClassOf } from './device-class';
import { exemptionMethod } from './exemption-methods';
import { powerMethod } from './input-tables';
import { densityMethod, limitsSection, procedureSection } from './method-sections';
import { statementsSection } from './statements';

/** Only the methods and the limits that some source is judged by. */
function methodSection(cases: readonly Case[], assessments: readonly Assessment[]): Block[] {
  const evaluations = cases.flatMap((one) => one.evaluations);
  const byDensity = evaluations
    .map((evaluation) => ({
      ...evaluation,
      rows: [
        ...rowsByDensity(evaluation),
        ...evaluation.rows.filter(({ result }) => !result.eirpW && result.maxGainDbi !== undefined),
      ],
    }))
    .filter(({ rows }) => rows.length > 0);
  const hasSums = byDensity.some(({ combinations }) =>
    combinations.some(({ sources, standing }) => sourceCount(sources) > 1 && standing.isEvaluated),
  );
  const limitTables = assessments.flatMap(({ options: { limits } }) => {
    const bands = byDensity.flatMap((evaluation) =>
      evaluation.limits === limits ? evaluation.rows.map((row) => row.source.transmitter.band) : [],
    );
    return bands.length > 0 ? limitsSection(limits, bands) : [];
  });
  return [
    ...powerMethod(cases.flatMap((one) => one.evaluations[0]?.rows ?? [])),
    ...(byDensity[0]
      ? densityMethod(
          byDensity[0].options.reflection,
          hasSums,
          byDensity.some(({ limits }) => limits.fields),
        )
      : []),
    ...limitTables,
    ...exemptionMethod(evaluations),
  ];
}

/** Numbers the sections, tables and figures. */
function numbered(blocks: Block[]): Block[] {
  const counts = { section: 0, subsection: 0, table: 0, figure: 0 };
  return blocks.map((block) => {
    if (block.kind === 'table') return { ...block, caption: `Table ${++counts.table}. ${block.caption}` };
    if (block.kind === 'shares') return { ...block, caption: `Figure ${++counts.figure}. ${block.caption}` };
    if (block.kind !== 'heading') return block;
    if (block.level === 2) return { ...block, text: `${counts.section}.${++counts.subsection}  ${block.text}` };
    counts.subsection = 0;
    return { ...block, text: `${++counts.section}  ${block.text}` };
  });
}

/**
 * The RF exposure statement for some tables.
 * @param all assessments of the same tables, one for each standard
 * @throws if any row has an error: an exhibit with a source missing would understate the exposure.
 */
export function buildExhibit(all: readonly Assessment[], options: ExhibitOptions): Exhibit {
  const assessments = all.filter(
    (one, index) => all.findIndex((other) => other.options.limits.name === one.options.limits.name) === index,
  );
  const allLimits = assessments.map((assessment) => assessment.options.limits);
  if (allLimits.length === 0) throw new InputError('An exhibit needs at least one standard.', 'invalid-option');
  if (allLimits.some(usesSarExclusion) && allLimits.some(({ standard }) => standard === FCC))
    throw new InputError(
      'One filing may not mix FCC v06 with the exemptions of 2021. Choose one of the two.',
      'invalid-option',
    );
  for (const assessment of assessments) refuseUnfit(assessment, assessments.length);
  const deviceClass = deviceClassOf(assessments, options.deviceClass);
  const cases = casesOf(assessments, deviceClass);
  const facts = DETAIL_NAMES.flatMap((name): [string, string][] =>
    options[name] && name !== 'description' ? [[DETAILS[name], options[name]]] : [],
  );
  const { model, device, fccId, reportNumber, description, paper = 'Letter', logo } = options;
  return {
    title: 'RF Exposure Statement',
    subject: [reportNumber, model ?? device, fccId && `FCC ID ${fccId}`].filter(Boolean).join(' · '),
    footer: `Calculated with MPE Calculator ${VERSION}`,
    paper,
    logo,
    beforeSigning: beforeSigning(assessments, options, deviceClass),
    blocks: numbered([
      {
        kind: 'facts',
        facts: [
          ...facts,
          ['Device class', deviceClass.replace(/^./, (letter) => letter.toUpperCase())],
          ['Assessed under', allLimits.map(({ name }) => name).join(', ')],
        ],
      },
      ...(description?.split(/[\r\n]+/).map(paragraph) ?? []),
      heading(1, 'Result'),
      ...resultSection(cases),
      heading(1, 'Rules and method'),
      procedureSection(allLimits, deviceClass),
      ...methodSection(cases, assessments),
      ...cases.flatMap((one) => [
        heading(1, one.name ? `Calculation: ${one.name}` : 'Calculation'),
        ...caseSection(one, deviceClass),
      ]),
      heading(1, 'Assumptions and warnings'),
      assumptions(cases, assessments, deviceClass),
      heading(1, 'Separation statement'),
      ...statementsSection(cases, deviceClass),
    ]),
  };
}
