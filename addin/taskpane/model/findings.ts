import { isNoteFinding } from '../../../shared/assessment/list-findings';
import { distanceText, type LengthUnit } from '../../../shared/base/display';
import { partsOf } from '../../../shared/findings/finding';
import { plainText } from '../../../shared/findings/remedy';
import { placeOf } from '../../../shared/groups/row-names';
import type { Assessment } from '../../../shared/groups/types';
import { groupName, SEVERITY_WORDS } from '../../../shared/report/wording';
import { type Control, controlOn } from './remedies';

/** A finding, or a stated figure that is wrong, as the pane lists it. */
export interface Item {
  kind: string;
  tone: 'alarm' | 'caution' | 'plain';
  /** "Row 5", or the name of a group. */
  where?: string;
  text: string;
  cell?: string;
  /** What to ignore, if the user finds that it has no bearing. */
  ignore?: string;
  remedy?: Control;
}

const TONES = {
  Error: 'alarm',
  'Blank input': 'alarm',
  Unsafe: 'alarm',
  Understated: 'alarm',
  Check: 'caution',
  Overstated: 'caution',
  Info: 'plain',
} as const;
const AUDITS = { understated: 'Understated', overstated: 'Overstated', matches: undefined } as const;

/** Everything that a person should look at, the gravest first. The notes stand with the bands. */
export function itemsOf(assessment: Assessment, unit: LengthUnit): Item[] {
  const { tables, findings } = assessment;
  const byKind = new Map<string, Omit<Item, 'tone'>[]>(Object.keys(TONES).map((kind) => [kind, []]));
  const add = (item: Omit<Item, 'tone'>) => byKind.get(item.kind)?.push(item);
  for (const one of findings)
    if (one.severity !== 'error' && !isNoteFinding(one))
      add({
        kind: SEVERITY_WORDS[one.severity],
        text: plainText(partsOf(one), (metres) => distanceText(metres, unit)),
        cell: one.cell,
        ignore: one.ignore,
        remedy: controlOn(one, assessment),
      });
  for (const { rows, groups } of tables) {
    for (const { result, totalRow } of groups) {
      const kind = result.audit && AUDITS[result.audit];
      if (kind) add({ kind, where: groupName(result), text: result.auditMessage ?? '', cell: totalRow?.result.cell });
    }
    for (const row of rows) {
      const { problem, result } = row;
      const kind = problem ? (row.isBlank ? 'Blank input' : 'Error') : result.audit && AUDITS[result.audit];
      if (kind) add({ kind, where: placeOf(row), text: problem ?? result.auditMessage ?? '', cell: result.cell });
    }
  }
  return Object.entries(TONES).flatMap(([kind, tone]) => (byKind.get(kind) ?? []).map((item) => ({ ...item, tone })));
}
