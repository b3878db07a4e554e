/** Every error that bad input can cause. `code` is stable; the message is for people. */
export class ShapedTextError extends Error {
  override readonly name: string = 'ShapedTextError';
  readonly code: string;
  /** The error that led to this one, if any. */
  readonly cause?: unknown;
  /** The font's address, when the error came from loading one. */
  readonly url?: string;

  constructor(code: string, message: string, details: { cause?: unknown; url?: string } = {}) {
    super(message);
    this.code = code;
    if (details.cause !== undefined) this.cause = details.cause;
    if (details.url !== undefined) this.url = details.url;
  }
}

/** What `read` gives, or undefined if bad input makes it fail. */
export function unlessDamaged<Result>(read: () => Result): Result | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof ShapedTextError) return undefined;
    throw error;
  }
}

/** Only an element's engine can meet this, since the exported one has all its parts. */
export function notPrepared(): never {
  throw new ShapedTextError(
    'not-prepared',
    'The script for right-to-left text and hudumPropagation has not been loaded yet.',
  );
}
