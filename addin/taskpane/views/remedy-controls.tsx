import type { ComponentChildren } from 'preact';
import { useState } from 'preact/hooks';
import { explanationOf, plainText } from '../../../shared/findings/remedy';
import { unitsOf } from '../../../shared/quantities/units';
import { placeOfEntry } from '../../../shared/reader/apply/describe';
import { entriesOf } from '../../../shared/reader/mapping/entry';
import { type Field, FIELDS } from '../../../shared/reader/mapping/fields';
import { GIVEN_FIELDS, readOptions } from '../../../shared/reader/options/options';
import { combine, type Edit, give, inTurn, readAs, setUnit } from '../model/edits';
import type { Control } from '../model/remedies';
import { type Choice, Select, TextBox } from './controls';
import { inputLabel } from './given-form';
import { CombinationEditor } from './together-form';

interface Props<Kind extends Control['kind'] = Control['kind']> {
  remedy: Extract<Control, { kind: Kind }>;
  onEdit: (edit: Edit) => void;
}

/** Nothing counts until it is applied: the 1 of a 16 that is being typed must not resolve a finding. */
function ApplyForm(props: { isReady: boolean; onApply: () => void; children: ComponentChildren }) {
  return (
    <form
      class="apply"
      onSubmit={(event) => {
        event.preventDefault();
        props.onApply();
      }}
    >
      {props.children}
      <button type="submit" disabled={!props.isReady}>
        Apply
      </button>
    </form>
  );
}

function ColumnControl({ remedy: { read, entry, column }, onEdit }: Props<'column'>) {
  const suspected = entry.notUsed?.reason === 'no-unit' ? entry.notUsed.field : undefined;
  const [field, setField] = useState(suspected);
  const [unit, setChosenUnit] = useState('');
  const units = field && !FIELDS[field].unitIsImplied ? unitsOf(...(FIELDS[field].dimensions ?? [])) : [];
  const needsUnit = units.length > 0 && !units.some((one) => one === entry.unit);
  const choiceOf = (one: Field): Choice => {
    // A chosen column takes the place of the one that is read now, except that it multiplies a count that we found.
    const replaced = entriesOf(read.entries, one).find(
      ({ key, by }) => key !== undefined && (one !== 'paths' || by === 'user'),
    );
    return [one, FIELDS[one].name + (replaced ? `, in place of ${placeOfEntry(read.table, replaced)}` : '')];
  };
  return (
    <ApplyForm
      isReady={field !== undefined && (!needsUnit || unit !== '')}
      onApply={() => field && onEdit(inTurn(readAs(field, column), ...(needsUnit ? [setUnit(field, unit)] : [])))}
    >
      <Select
        label={`Read ${placeOfEntry(read.table, entry)} as`}
        value={field ?? ''}
        choices={[['', 'Choose…', true], ...GIVEN_FIELDS.map(choiceOf)]}
        onChange={(chosen) => {
          setField(chosen as Field);
          setChosenUnit('');
        }}
      />
      {needsUnit && (
        <Select
          label="In"
          value={unit}
          choices={[['', 'Unit?', true], ...units.map(({ symbol }): Choice => [symbol, symbol])]}
          onChange={setChosenUnit}
        />
      )}
    </ApplyForm>
  );
}

function InputControl({ remedy: { fields, also }, onEdit }: Props<'input'>) {
  const [field = 'paths', setField] = useState(fields[0]);
  const [value, setValue] = useState('');
  const [refusal, setRefusal] = useState('');
  const apply = () => {
    try {
      readOptions({ given: { [field]: value } });
    } catch (error) {
      return setRefusal(plainText(explanationOf(error)));
    }
    setRefusal('');
    onEdit(inTurn(give(field, value), ...(also ? [also] : [])));
  };
  return (
    <>
      <ApplyForm isReady={value.trim() !== ''} onApply={apply}>
        {fields.length > 1 && (
          <Select
            label="Input"
            value={field}
            choices={fields.map((one) => [one, inputLabel(one)])}
            onChange={(chosen) => setField(chosen as Field)}
          />
        )}
        <TextBox label={fields.length > 1 ? 'Value' : inputLabel(field)} value={value} onChange={setValue} />
      </ApplyForm>
      {refusal && (
        <p class="refusal" role="alert">
          {refusal}
        </p>
      )}
    </>
  );
}

/** The control that resolves one finding. */
export function RemedyControl({ remedy, together, onEdit }: Props & { together: readonly string[] }) {
  switch (remedy.kind) {
    case 'column':
      return <ColumnControl remedy={remedy} onEdit={onEdit} />;
    case 'input':
      return <InputControl remedy={remedy} onEdit={onEdit} />;
    case 'combinations':
      return <CombinationEditor group={remedy.group} applied={together} onChange={(all) => onEdit(combine(all))} />;
    case 'actions':
      return (
        <div class="remedies">
          {remedy.actions.map(({ label, edit }) => (
            <button key={label} type="button" onClick={() => onEdit(edit)}>
              {label}
            </button>
          ))}
        </div>
      );
  }
}
