/** The parts of the script that few pages need, and that load on demand. */
import { ShapedTextError } from '../../src/errors.js';

export class Parts {
  private readonly failed = new Set<string>();

  constructor(
    private readonly waitFor: (promise: Promise<unknown>) => void,
    private readonly report: (error: ShapedTextError) => void,
  ) {}

  /** `load` gives undefined if there is nothing left to load. A failure is reported once. */
  need(name: string, load: () => Promise<unknown> | undefined): 'loaded' | 'loading' | 'failed' {
    if (this.failed.has(name)) return 'failed';
    const loading = load();
    if (!loading) return 'loaded';
    const fail = (cause: unknown): void => {
      if (this.failed.has(name)) return;
      this.failed.add(name);
      this.report(new ShapedTextError('script-unavailable', `The script for ${name} did not load.`, { cause }));
    };
    this.waitFor(loading.catch(fail));
    return 'loading';
  }
}
