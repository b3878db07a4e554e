/** What the reader keeps between visits. A browser may refuse storage, and then nothing is kept. */
export function recall<Value>(key: string): Value | undefined {
  try {
    return JSON.parse(localStorage.getItem(`shaped-text demo: ${key}`) ?? 'null') ?? undefined;
  } catch {
    return undefined;
  }
}

export function remember(key: string, value: unknown): void {
  try {
    localStorage.setItem(`shaped-text demo: ${key}`, JSON.stringify(value));
  } catch {
    // The page works as well without it.
  }
}
