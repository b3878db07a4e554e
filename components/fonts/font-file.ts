import { ShapedTextError } from '../../src/errors.js';
import type { Font } from '../../src/font/font.js';
import type { Timer } from '../platform/dom.js';

export type Bytes = ArrayBuffer | Uint8Array;

/** After this many ms a download counts as stalled, and the next font takes over until it ends. */
export const PATIENCE = 8000;
export const STALLED = `has not arrived within ${PATIENCE / 1000} seconds`;
/** The pause before another try starts at this many ms, and doubles up to the limit. */
const FIRST_PAUSE = 1000;
const LONGEST_PAUSE = 60_000;

/** A font that is loading, has loaded or has failed. While it has listeners, a failed download is tried again. */
export class FontFile {
  font: Font | undefined;
  /** The file itself, if the browser would make the same font of it. */
  bytes: Bytes | undefined;
  error: ShapedTextError | undefined;
  private attempt: Promise<Font> | undefined;
  private pause = FIRST_PAUSE;
  private timer: Timer;
  private readonly listeners = new Set<() => void>();

  /** `range` is the font's `unicode-range`. */
  constructor(
    private readonly open: (file: FontFile) => Promise<Font>,
    readonly url?: string,
    readonly range?: string,
  ) {}

  get isPending(): boolean {
    return !this.font && !this.error;
  }

  /** Starts the loading, unless it has succeeded or is under way. */
  readonly load = (): Promise<Font> => (this.attempt ??= this.tryOnce());

  /** `listener` hears when the font arrives, fails or stalls. */
  watch(listener: () => void): void {
    // A failure that nobody has watched since may be long past.
    if (this.listeners.size === 0 && !this.attempt) this.error = undefined;
    this.listeners.add(listener);
    if (this.isPending) this.retry();
  }

  unwatch(listener: () => void): void {
    this.listeners.delete(listener);
  }

  private readonly retry = (): void => {
    if (this.listeners.size > 0) this.load().catch(() => undefined);
  };

  private async tryOnce(): Promise<Font> {
    const { url } = this;
    const message = `The font ${url} ${STALLED}. It is used if it comes later.`;
    globalThis.removeEventListener?.('online', this.retry);
    this.after(PATIENCE, () => this.settle(undefined, new ShapedTextError('font-fetch-failed', message, { url })));
    try {
      const font = await this.open(this);
      this.settle(font);
      return font;
    } catch (cause) {
      const error =
        cause instanceof ShapedTextError ? cause : new ShapedTextError('font-damaged', String(cause), { cause });
      this.settle(undefined, error);
      if (error.code === 'font-fetch-failed' || error.code === 'font-decoder-unavailable') this.planRetry();
      throw error;
    }
  }

  private planRetry(): void {
    this.attempt = undefined;
    if (this.listeners.size === 0) return;
    globalThis.addEventListener?.('online', this.retry);
    this.after(this.pause, this.retry);
    this.pause = Math.min(2 * this.pause, LONGEST_PAUSE);
  }

  private after(delay: number, action: () => void): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(action, delay);
  }

  private settle(font: Font | undefined, error?: ShapedTextError): void {
    const isNews = font !== undefined || !this.error;
    clearTimeout(this.timer);
    this.font = font;
    this.error = error;
    if (isNews) this.listeners.forEach((listener) => listener());
  }
}
