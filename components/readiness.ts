/** A promise for the end of the work that is now due. */
export class Readiness {
  private pending: Promise<void> | undefined;
  private resolve: (() => void) | undefined;

  get promise(): Promise<void> {
    return (this.pending ??= new Promise((resolve) => {
      this.resolve = resolve;
    }));
  }

  get isAwaited(): boolean {
    return this.pending !== undefined;
  }

  settle(): void {
    this.resolve?.();
    this.pending = this.resolve = undefined;
  }
}
