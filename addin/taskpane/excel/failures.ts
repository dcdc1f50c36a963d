import { InputError, messageOf } from '../../../shared/base/errors';
import { type Explanation, explanationOf } from '../../../shared/findings/remedy';

export class Cancelled extends Error {
  constructor() {
    super('Cancelled.');
  }
}

export const PROTECTED = 'The sheet is protected. Unprotect it (Review, Unprotect Sheet) and try again.';

export const IN_CELL_EDIT = 'InvalidOperationInCellEditMode';

const MESSAGES: Record<string, string> = {
  [IN_CELL_EDIT]: 'A cell is being edited. Press Enter or Esc in Excel, then try again.',
  AccessDenied: 'Excel refused the change: the sheet or workbook is protected or read-only.',
  ItemNotFound: 'The sheet is no longer there. Recalculate again.',
};

export function codeOf(error: unknown): string {
  const { code } = (error ?? {}) as { code?: unknown };
  return typeof code === 'string' ? code : '';
}

/** Any failure as a sentence for the user. */
export function plainMessage(error: unknown): string {
  if (error instanceof InputError || error instanceof Cancelled) return error.message;
  return (
    MESSAGES[codeOf(error)] ??
    `${codeOf(error) ? 'Excel reported a problem' : 'Something went wrong'}: ${messageOf(error).replace(/\.?$/, '.')}`
  );
}

/** Any failure in the parts that the pane shows. */
export function explainFailure(error: unknown): Explanation {
  return error instanceof InputError ? explanationOf(error) : { cause: plainMessage(error) };
}
