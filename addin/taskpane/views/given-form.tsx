import { NUMERIC } from '../../../shared/quantities/units';
import { lackedBy } from '../../../shared/reader/mapping/completeness';
import { type Field, FIELDS } from '../../../shared/reader/mapping/fields';
import { GIVEN_FIELDS } from '../../../shared/reader/options/options';
import type { ReadTable } from '../../../shared/reader/read-table';
import { type Edit, give } from '../model/edits';
import type { Givens } from '../model/settings';
import { Section, TextBox } from './controls';

const USUAL: Field[] = ['frequency', 'power', 'gain', 'paths', 'tolerance', 'loss', 'duty', 'cap'];

export function inputLabel(field: Field): string {
  const { name, unit } = FIELDS[field];
  return unit && unit !== NUMERIC ? `${name} (${unit.symbol})` : name;
}

/** Boxes for the inputs that the table has no column for, and for any that was typed to resolve a finding. */
export function GivenForm({ read, given, onEdit }: { read: ReadTable; given: Givens; onEdit: (edit: Edit) => void }) {
  const inColumns = read.entries.flatMap(({ key, field, notUsed }) =>
    key === undefined ? [] : [notUsed?.reason === 'no-unit' ? notUsed.field : field],
  );
  const lacking: Field[] = lackedBy(inColumns);
  const isWanted = (field: Field) =>
    ['frequency', 'power', 'gain'].includes(field) ? lacking.includes(field) : !inColumns.includes(field);
  const fields = new Set([
    ...USUAL.filter((field) => isWanted(field) || field in given),
    ...GIVEN_FIELDS.filter((field) => field in given),
  ]);
  // An emptied box keeps its key, so the section does not fold away under the user's hands.
  const isOpen = read.refusal?.code === 'no-band-table' || Object.keys(given).length > 0;
  return (
    <Section title="Inputs that the table lacks" open={isOpen}>
      <div class="pairs">
        {[...fields].map((field) => (
          <TextBox
            key={field}
            label={inputLabel(field)}
            value={given[field] ?? ''}
            onChange={(value) => onEdit(give(field, value))}
          />
        ))}
      </div>
    </Section>
  );
}
