/** The text of a worksheet's comments and text boxes. */
import type { Sheet } from '../../cells/cells';
import type { Package } from './package';
import { descendants, XmlDocument, type XmlElement } from './xml-document';

/** A larger part is a drawing of thousands of shapes, or a comment on every cell. */
const LARGEST_PART_BYTES = 4_000_000;
const LONGEST_TEXT = 1000;

export async function readComments(parts: Package, sheetPart: string): Promise<NonNullable<Sheet['comments']>> {
  const comments: { address?: string; text: string }[] = [];
  for (const { kind, target } of (await parts.relationshipsOf(sheetPart)).list) {
    const part = kind === 'comments' || kind === 'drawing' ? parts.find(target) : undefined;
    if (!part || part.size > LARGEST_PART_BYTES) continue;
    const document = await XmlDocument.read(part);
    const textIn = (parent: XmlElement) =>
      descendants(parent, 't')
        .map((run) => document.textOf(run))
        .join('');
    for (const comment of descendants(document.root, 'comment'))
      comments.push({ address: comment.attributes.ref, text: textIn(comment).slice(0, LONGEST_TEXT) });
    for (const box of descendants(document.root, 'txBody'))
      comments.push({ text: descendants(box, 'p').map(textIn).join('\n').slice(0, LONGEST_TEXT) });
  }
  return comments;
}
