/** The characters that most keyboards lack: a short name for the button, and what it does. */
export const KEYS: readonly { character: string; name: string; purpose: string }[] = [
  { character: '\u180b', name: 'FVS1', purpose: 'free variation selector one' },
  { character: '\u180c', name: 'FVS2', purpose: 'free variation selector two' },
  { character: '\u180d', name: 'FVS3', purpose: 'free variation selector three' },
  { character: '\u180f', name: 'FVS4', purpose: 'free variation selector four' },
  { character: '\u180e', name: 'MVS', purpose: 'vowel separator, before a last a or e' },
  { character: '\u202f', name: 'NNBSP', purpose: 'narrow no-break space, before a suffix' },
  { character: '\u200d', name: 'ZWJ', purpose: 'zero width joiner' },
  { character: '\u200c', name: 'ZWNJ', purpose: 'zero width non-joiner' },
  { character: '\u180a', name: 'Nirugu', purpose: 'a piece of stem' },
  { character: '\u1807', name: 'SSBM', purpose: 'syllable boundary, inside a compound' },
  { character: '\u302e', name: 'Tone ·', purpose: 'Hangul tone mark of one dot' },
  { character: '\u302f', name: 'Tone :', purpose: 'Hangul tone mark of two dots' },
  { character: '\u115f', name: 'L filler', purpose: 'stands for a missing leading consonant' },
  { character: '\u1160', name: 'V filler', purpose: 'stands for a missing vowel' },
];

const FIRST_HUDUM_LETTER = 0x1820;
const HUDUM_LETTERS = 'a e i o u ö ü ë n ng b p x g m l s š t d č j y r w f k kh c z h ž lh zh ch'.split(' ');

/** '' for a character that is neither a key nor a Hudum letter. */
export function nameOf(character: string): string {
  return (
    KEYS.find((key) => key.character === character)?.name ??
    HUDUM_LETTERS[character.charCodeAt(0) - FIRST_HUDUM_LETTER] ??
    ''
  );
}
