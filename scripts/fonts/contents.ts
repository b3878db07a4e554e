import { unpackCharacters, type Slice } from '../../src/default-fonts/slice.js';

/** The characters to put in each file, as far as its source font has them. */
export function contentsOf(slices: readonly Slice[]): { file: string; characters: number[] }[] {
  const taken = new Set<number>();
  return slices.map(({ file, own, extra }) => {
    const free = unpackCharacters(own).filter((codePoint) => !taken.has(codePoint));
    for (const codePoint of free) taken.add(codePoint);
    return { file, characters: [...free, ...unpackCharacters(extra)] };
  });
}
