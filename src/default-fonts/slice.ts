import { unpackNumbers } from '../unicode/packed-numbers.js';

/** A font file that the package ships. */
export interface FontAsset {
  readonly file: string;
  /** Spells the address out, so that bundlers find the file and ship it. */
  locate(): URL;
}

/** A part of a default font, in a file of its own. Sets of characters are packed as the steps between their code points. */
export interface Slice extends FontAsset {
  /** The characters for which it is loaded, unless an earlier slice lists them. In a range of Hanja, the font lacks some. */
  readonly own: string;
  /** Characters of other slices that it also has, so that a cluster or a word is found whole in one font. */
  readonly extra: string;
}

export function unpackCharacters(packed: string): number[] {
  let codePoint = 0;
  return unpackNumbers(packed).map((step) => (codePoint += step));
}
