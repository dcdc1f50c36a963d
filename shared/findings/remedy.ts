import { lengthText } from '../base/display';
import { InputError, type InputErrorCode, messageOf } from '../base/errors';

/** What resolves a finding or a refusal, as data, so that each surface can offer its own control for it. */
export type Remedy =
  /** Say which field the finding's column or labelled cell is. */
  | { kind: 'name-column' }
  /** Read the finding's column as this field. */
  | { kind: 'read-as'; field: 'paths' | 'loss' | 'amplifierGain' }
  /** Read no column as this field, so that all rows are added. */
  | { kind: 'add-all'; field: 'radio' | 'group' }
  | { kind: 'set-unit'; field: 'frequency'; unit: string }
  /** Supply one of these inputs. `resolves` is set where the finding would still be raised afterwards. */
  | { kind: 'give'; fields: readonly string[]; resolves?: boolean }
  /** Choose between what the user gave and the table's own column. */
  | { kind: 'given-or-column'; field: string }
  /** Say which sources transmit simultaneously, in the group of this name. */
  | { kind: 'together'; group?: string }
  | { kind: 'standard'; ids: readonly string[] }
  | { kind: 'public-tier' };

/** A message in its parts. */
export interface Explanation {
  /** What is wrong. */
  cause: string;
  /** What to do about it, on any surface. */
  advice?: string;
  /** The same in the syntax of our options, which a surface with controls leaves out. */
  option?: string;
  remedy?: Remedy;
  /** How far an excess reaches. Each surface words it in its own unit of length. */
  reachM?: number;
}

/** The sentences that suit a surface with controls. */
export function plainText(
  { cause, reachM, advice }: Explanation,
  length: (metres: number) => string = lengthText,
): string {
  return [cause, reachM && `That holds out to ${length(reachM)}.`, advice].filter(Boolean).join(' ');
}

export function fullText(explanation: Explanation): string {
  return [plainText(explanation), explanation.option].filter(Boolean).join(' ');
}

/** A refusal whose message has parts. */
export class ExplainedError extends InputError {
  constructor(
    readonly explanation: Explanation,
    code: InputErrorCode,
    message = fullText(explanation),
  ) {
    super(message, code);
  }
}

export function explanationOf(error: unknown): Explanation {
  return error instanceof ExplainedError ? error.explanation : { cause: messageOf(error) };
}
