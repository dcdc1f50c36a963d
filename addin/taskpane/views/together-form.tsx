import { useMemo, useState } from 'preact/hooks';
import { count, distanceText, firstRows, type LengthUnit } from '../../../shared/base/display';
import { percentText } from '../../../shared/charts/shares';
import { suggestedRadios } from '../../../shared/groups/suggest-radios';
import { type AssessedGroup, isSource } from '../../../shared/groups/types';
import { NONE_TOGETHER } from '../../../shared/reader/options/together';
import { verdictText } from '../../../shared/report/wording';
import { Section, Tick } from './controls';

interface Props {
  /** Absent where the table cannot be calculated, perhaps because a name in a combination is gone. */
  group: AssessedGroup | undefined;
  applied: readonly string[];
  onChange: (together: string[]) => void;
}

const MOST_RADIOS = 40;
const namesIn = (combination: string) => combination.split('+').map((name) => name.trim());

function CombinationList({ group, unit }: { group: AssessedGroup; unit: LengthUnit }) {
  return (
    <ul class="combinations">
      {group.result.combinations?.slice(0, MOST_RADIOS).map((one, index) => (
        <li key={index}>
          <strong>{one.name.replaceAll('|', ' or ')}</strong>{' '}
          <span class="quiet">
            {[
              one.verdict !== 'exempt' && one.combinedDistanceM && distanceText(one.combinedDistanceM, unit),
              one.verdict !== 'exempt' && one.totalRatio && `${percentText(one.totalRatio)} of the limit`,
              verdictText(one),
            ]
              .filter(Boolean)
              .join(' · ')}
          </span>
        </li>
      ))}
    </ul>
  );
}

function useRadios(group: AssessedGroup | undefined, apart: boolean) {
  return useMemo(() => suggestedRadios(group?.rows.filter(isSource) ?? [], apart), [group, apart]);
}

/** The user ticks which radios transmit together. Nothing changes until they press the button. */
export function CombinationEditor({ group, applied, onChange }: Props) {
  const [apart, setApart] = useState(false);
  const [edited, setEdited] = useState<string[][]>();
  const radios = useRadios(group, apart);
  const inUse = applied.length > 0;
  if (!inUse && radios.length > MOST_RADIOS && !apart)
    return <p class="quiet">There are too many radios to list here. Give the table a Radio column.</p>;

  const draft =
    edited ??
    (inUse ? applied.filter((text) => text !== NONE_TOGETHER).map(namesIn) : [radios.map(({ name }) => name)]);
  const others = [...new Set(draft.flat())].filter((name) => !radios.some((radio) => radio.name === name));
  const choices = [
    ...radios.slice(0, MOST_RADIOS).map(({ name, label, rows }) => ({
      name,
      label: rows.length > 1 ? `${label} (worst of rows ${firstRows(rows.map(({ result }) => result.row))})` : label,
    })),
    ...others.map((name) => ({ name, label: name })),
  ];
  const apply = (together: string[]) => {
    setEdited(undefined);
    onChange(together);
  };
  const texts = draft.filter((names) => names.length > 0).map((names) => names.join(' + '));
  return (
    <>
      <p class="quiet">
        {inUse
          ? 'A row that is in no combination is judged alone.'
          : "The figures are for all bands on. The radios below are a guess from the rows' names, and are not in use yet."}
      </p>
      {draft.map((names, at) => (
        <fieldset key={at}>
          <legend>Combination {at + 1}</legend>
          {choices.map(({ name, label }) => (
            <Tick
              key={name}
              label={label}
              checked={names.includes(name)}
              onChange={(on) =>
                setEdited(draft.with(at, on ? [...names, name] : names.filter((other) => other !== name)))
              }
            />
          ))}
        </fieldset>
      ))}
      <div class="actions">
        <button type="button" class="link" onClick={() => setEdited([...draft, []])}>
          Add a combination
        </button>
        <button
          type="button"
          class="link"
          onClick={() => {
            setApart(!apart);
            setEdited(undefined);
          }}
        >
          {apart ? 'List radios' : 'List every row'}
        </button>
      </div>
      <div class="actions">
        {(!inUse || edited) && (
          <button type="button" onClick={() => apply(texts.length > 0 ? texts : [NONE_TOGETHER])}>
            Use these combinations
          </button>
        )}
        {inUse && (
          <button type="button" onClick={() => apply([])}>
            Back to all bands on
          </button>
        )}
      </div>
    </>
  );
}

interface SectionProps extends Props {
  unit: LengthUnit;
  /** Whether a finding already holds the editor. */
  isInFinding: boolean;
}

/** The combinations in use with their results, and the way to change them. */
export function TogetherForm({ unit, isInFinding, ...props }: SectionProps) {
  const { group, applied } = props;
  const radios = useRadios(group, false);
  const inUse = applied.length > 0;
  const hasChoice = radios.length > 0 && radios.length <= MOST_RADIOS && group?.rows.length !== 1;
  if (!inUse && (isInFinding || !hasChoice)) return null;
  return (
    <Section
      title="What transmits together"
      aside={inUse ? count(applied.length, 'combination') : 'All bands'}
      open={inUse || group?.result.notes?.includes('sum-not-shown')}
    >
      {group && <CombinationList group={group} unit={unit} />}
      {!isInFinding && <CombinationEditor {...props} />}
    </Section>
  );
}
