import { useState } from 'preact/hooks';
import { type Edit, leaveOut } from '../model/edits';
import type { Item } from '../model/findings';
import { Section } from './controls';
import { RemedyControl } from './remedy-controls';

const FIRST = 5;
const MORE = 50;

interface Props {
  together: readonly string[];
  onSelect: (cell: string) => void;
  onEdit: (edit: Edit) => void;
}

function FindingCard({ item, together, onSelect, onEdit }: Props & { item: Item }) {
  const { kind, tone, where, text, cell, ignore, remedy } = item;
  // An assumption needs no answer, so its form stays out of the way until it is wanted.
  const [isFolded, setFolded] = useState(tone === 'plain' && remedy?.kind !== 'actions');
  const content = (
    <>
      <span class="line">
        <strong>{kind}</strong>
        <span class={cell ? 'address' : undefined}>{cell ?? where}</span>
      </span>
      {text}
    </>
  );
  return (
    <li class={tone}>
      {cell ? (
        <button type="button" title={`Select ${cell}`} onClick={() => onSelect(cell)}>
          {content}
        </button>
      ) : (
        <div>{content}</div>
      )}
      {(remedy ?? ignore) && (
        <div class="settle">
          {remedy && !isFolded && <RemedyControl remedy={remedy} together={together} onEdit={onEdit} />}
          {remedy && isFolded && (
            <button type="button" class="link" onClick={() => setFolded(false)}>
              Change this
            </button>
          )}
          {ignore && (
            <button
              type="button"
              class="link"
              aria-label={`It has no bearing: ${ignore}`}
              onClick={() => onEdit(leaveOut(ignore))}
            >
              It has no bearing
            </button>
          )}
        </div>
      )}
    </li>
  );
}

/** What needs the user's attention, each with the control that resolves it. */
export function FindingsList({ items, ...props }: Props & { items: readonly Item[] }) {
  const [shown, setShown] = useState(FIRST);
  return (
    <Section title="Findings" aside={items.length.toLocaleString('en-US')} open>
      <ul class="findings">
        {items.slice(0, shown).map((item) => (
          // Keyed by what it says, so that a value typed for one finding never passes to the next.
          <FindingCard key={`${item.cell ?? item.where ?? ''} ${item.text}`} item={item} {...props} />
        ))}
      </ul>
      {items.length > shown && (
        <button type="button" class="link" onClick={() => setShown(shown + MORE)}>
          Show {Math.min(MORE, items.length - shown)} more
        </button>
      )}
    </Section>
  );
}
