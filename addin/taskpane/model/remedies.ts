/** The pane's control for each kind of remedy. */
import { type ExplainedFinding, type Finding, partsOf } from '../../../shared/findings/finding';
import type { Remedy } from '../../../shared/findings/remedy';
import type { AssessedGroup, Assessment } from '../../../shared/groups/types';
import type { Entry } from '../../../shared/reader/mapping/entry';
import { type Field, fieldNamed } from '../../../shared/reader/mapping/fields';
import { placeOfEntryHeading } from '../../../shared/reader/mapping/places';
import type { ReadTable } from '../../../shared/reader/read-table';
import { change, columnName, type Edit, give, leaveOut, readAs, setUnit, switchStandard } from './edits';

export interface Action {
  label: string;
  edit: Edit;
}

export type Control =
  /** Say what a column or a labelled cell is. */
  | { kind: 'column'; read: ReadTable; entry: Entry; column: string }
  /** Type an input. `also` resolves a finding that the check would go on raising. */
  | { kind: 'input'; fields: readonly Field[]; also?: Edit }
  | { kind: 'combinations'; group: AssessedGroup | undefined }
  | { kind: 'actions'; actions: Action[] };

const READ_AS_LABELS = {
  paths: 'Multiply the power by it',
  loss: 'Take it off as cable loss',
  amplifierGain: 'Add it to the power',
};

const buttons = (...actions: Action[]): Control => ({ kind: 'actions', actions });

/** The column or labelled cell that a finding points at. */
function columnAt({ cell, sheet }: Finding, { tables }: Assessment): (Control & { kind: 'column' }) | undefined {
  for (const { read } of cell ? tables : []) {
    const entry = read.entries.find((one) => placeOfEntryHeading(read.table, one).cell === cell);
    if (!entry || read.table.sheet?.name !== sheet) continue;
    const column = entry.key === undefined ? entry.heading : columnName(read.table, entry.key, entry.heading);
    return { kind: 'column', read, entry, column };
  }
  return undefined;
}

/** The control for a remedy that needs no finding, as a refusal's does. */
export function controlFor(remedy: Remedy | undefined): Control | undefined {
  switch (remedy?.kind) {
    case 'standard':
      return buttons(...remedy.ids.map((id) => ({ label: `Switch to ${id}`, edit: switchStandard(id) })));
    case 'public-tier':
      return buttons({ label: 'Switch to the public tier', edit: change({ tier: 'public' }) });
    case 'add-all':
      return buttons({ label: 'Add them all', edit: readAs(remedy.field, '') });
    case 'set-unit':
      return buttons({ label: `Read it as ${remedy.unit}`, edit: setUnit(remedy.field, remedy.unit) });
    case 'given-or-column': {
      const field = fieldNamed(remedy.field) ?? 'ignore';
      return buttons(
        { label: 'Use mine on every row', edit: readAs(field, '') },
        { label: 'Remove mine', edit: give(field, '') },
      );
    }
    default:
      return undefined;
  }
}

export function controlOn(finding: ExplainedFinding, assessment: Assessment): Control | undefined {
  const { remedy } = partsOf(finding);
  switch (remedy?.kind) {
    case 'name-column':
      return columnAt(finding, assessment);
    case 'read-as': {
      const column = columnAt(finding, assessment)?.column;
      return column ? buttons({ label: READ_AS_LABELS[remedy.field], edit: readAs(remedy.field, column) }) : undefined;
    }
    case 'give': {
      const also = remedy.resolves && finding.ignore ? leaveOut(finding.ignore) : undefined;
      return { kind: 'input', fields: remedy.fields.flatMap((name) => fieldNamed(name) ?? []), also };
    }
    case 'together': {
      const groups = assessment.tables.flatMap((table) => table.groups);
      return { kind: 'combinations', group: groups.find(({ result }) => result.name === remedy.group) ?? groups[0] };
    }
    default:
      return controlFor(remedy);
  }
}
