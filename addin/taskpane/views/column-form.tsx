import { useState } from 'preact/hooks';
import { unitsOf } from '../../../shared/quantities/units';
import { isMarked } from '../../../shared/reader/mapping/entry';
import { type Field, FIELD_NAMES, FIELDS } from '../../../shared/reader/mapping/fields';
import { placeOfKey } from '../../../shared/reader/mapping/places';
import type { Heading } from '../../../shared/reader/mapping/table';
import type { ReadTable } from '../../../shared/reader/read-table';
import { columnName, type Edit, readAs, setUnit, undoChoices } from '../model/edits';
import type { Choices } from '../model/settings';
import { type Choice, Section, Select } from './controls';

interface Props {
  read: ReadTable;
  choices: Choices;
  onEdit: (edit: Edit) => void;
}

const ALWAYS_SHOWN: Field[] = ['frequency', 'power', 'gain'];
const SEVERAL = '*';

/** Which column was read as what, with drop-downs to correct a column or its unit. */
export function ColumnForm({ read: { table, entries }, choices, onEdit }: Props) {
  const columnsOf = (field: Field) =>
    entries.filter((entry) => entry.field === field && entry.key !== undefined && !isMarked(entry, 'widens'));
  const [showAll, setShowAll] = useState(false);
  const valueOf = ({ key, text }: Heading) => columnName(table, key, text);
  const columns = table.headings
    .slice(0, 200)
    .map((heading): Choice => [
      valueOf(heading),
      `${placeOfKey(table, heading.key) ?? ''}: ${heading.text.slice(0, 60)}`,
    ]);
  const fields = FIELD_NAMES.filter(
    (field) =>
      !['id', 'ignore', 'statedOther'].includes(field) &&
      (showAll || ALWAYS_SHOWN.includes(field) || columnsOf(field).length > 0 || field in choices),
  );

  return (
    <Section title="Columns" open>
      {fields.map((field) => {
        const read = columnsOf(field);
        // A column with no unit is not read, but it is the one that needs its unit chosen.
        const heading = table.headings.find(({ key, meaning }) =>
          read[0] ? key === read[0].key : meaning?.field === field && choices[field] !== '',
        );
        const several: Choice[] =
          read.length > 1
            ? [[SEVERAL, [...new Set(read.map(({ key = '' }) => placeOfKey(table, key)))].join(' and '), true]]
            : [];
        const units = unitsOf(...(FIELDS[field].dimensions ?? [])).map(({ symbol }): Choice => [symbol, symbol]);
        return (
          <div key={field} class="column">
            <Select
              label={FIELDS[field].name}
              value={read.length > 1 ? SEVERAL : heading ? valueOf(heading) : ''}
              choices={[...several, ['', 'None'], ...columns]}
              onChange={(column) => onEdit(readAs(field, column))}
            />
            {units.length > 0 && heading && (
              <Select
                label={`${FIELDS[field].name} unit`}
                hideLabel
                value={read.every(({ unit }) => unit === read[0]?.unit) ? (read[0]?.unit?.symbol ?? '') : ''}
                choices={[['', read.length > 1 ? 'Mixed' : 'Unit?', true], ...units]}
                disabled={read.length > 1 && field !== 'frequency'}
                onChange={(unit) => onEdit(setUnit(field, unit))}
              />
            )}
          </div>
        );
      })}
      <div class="actions">
        <button type="button" class="link" aria-expanded={showAll} onClick={() => setShowAll(!showAll)}>
          {showAll ? 'Fewer fields' : 'More fields'}
        </button>
        {Object.keys(choices).length > 0 && (
          <button type="button" class="link" onClick={() => onEdit(undoChoices)}>
            Undo my choices
          </button>
        )}
      </div>
    </Section>
  );
}
