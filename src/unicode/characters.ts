// The characters that rules mention by name.
export const TAB = 9;
export const SPACE = 0x20;
export const NO_BREAK_SPACE = 0xa0;
export const COMBINING_GRAPHEME_JOINER = 0x34f;
export const NIRUGU = 0x180a;
export const MVS = 0x180e;
export const ZWNJ = 0x200c;
export const ZWJ = 0x200d;
export const NNBSP = 0x202f;
export const DOTTED_CIRCLE = 0x25cc;

/** FVS1 to FVS4. */
export const FREE_VARIATION_SELECTORS: readonly number[] = [0x180b, 0x180c, 0x180d, 0x180f];

export function isFreeVariationSelector(codePoint: number): boolean {
  return codePoint >= 0x180b && codePoint <= 0x180f && codePoint !== MVS;
}

/** VS1 to VS256, which `cmap` resolves. The Mongolian selectors are left to GSUB. */
export function isVariationSelector(codePoint: number): boolean {
  return (codePoint >= 0xfe00 && codePoint <= 0xfe0f) || (codePoint >= 0xe0100 && codePoint <= 0xe01ef);
}
