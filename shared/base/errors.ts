export type InputErrorCode =
  | 'invalid-value'
  | 'invalid-option'
  | 'invalid-request'
  | 'invalid-json'
  | 'empty-body'
  | 'no-band-table'
  | 'missing-unit'
  | 'unsupported-file'
  | 'damaged-file'
  | 'row-errors'
  | 'too-large';

/** Input that cannot be used. The message names the cause and is fit to show to the user. */
export class InputError extends Error {
  override readonly name = 'InputError';

  constructor(
    message: string,
    readonly code: InputErrorCode = 'invalid-value',
  ) {
    // A table may have a million of these, and a stack trace, which nobody reads, is most of the cost of each.
    const engine = Error as { stackTraceLimit?: number };
    const { stackTraceLimit } = engine;
    engine.stackTraceLimit = 0;
    super(message);
    engine.stackTraceLimit = stackTraceLimit;
  }
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** The result of `read`, or undefined where it refuses its input. Faults of our own still throw. */
export function unlessRefused<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

/** The error with which `read` refuses its input; undefined if it takes it. */
export function refusalIn(read: () => unknown): InputError | undefined {
  try {
    read();
    return undefined;
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
}
