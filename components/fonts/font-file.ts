import { ShapedTextError } from '../../src/errors.js';
import type { Font } from '../../src/font/font.js';

/** A font that is loading, has loaded or has failed. */
export class FontFile {
  font: Font | undefined;
  error: ShapedTextError | undefined;
  failedAt = Infinity;
  /** Emptied when the font settles. Whoever leaves first takes its own entry out, so a stalled font holds on to nothing. */
  readonly waiting = new Set<() => void>();

  constructor(readonly loading: Promise<Font>) {
    loading
      .then(
        (font) => {
          this.font = font;
        },
        (cause: unknown) => {
          this.error =
            cause instanceof ShapedTextError ? cause : new ShapedTextError('font-damaged', String(cause), { cause });
          this.failedAt = Date.now();
        },
      )
      .then(() => {
        this.waiting.forEach((notify) => notify());
        this.waiting.clear();
      });
  }

  get pending(): boolean {
    return !this.font && !this.error;
  }
}
