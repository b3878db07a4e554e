// Random text in each script, rich in the characters that shaping treats specially.
import fc from 'fast-check';

const range = (first, last) => Array.from({ length: last - first + 1 }, (_, i) => String.fromCodePoint(first + i));
const JOINERS = [...'\u200c\u200d\u034f '];

/** `font` names a test font. The letters are four times as likely as the rest. */
export const SAMPLES = {
  Hudum: {
    font: 'mongolian',
    script: 'Mong',
    letters: range(0x1820, 0x1842),
    others: [...range(0x180a, 0x180f), '\u202f', '\u1807', ...JOINERS],
  },
  'Todo, Sibe, Manchu and Ali Gali': {
    font: 'mongolian',
    script: 'Mong',
    letters: [...range(0x1820, 0x1830), ...range(0x1843, 0x1878), ...range(0x1880, 0x18aa)],
    others: [...range(0x180a, 0x180f), ...'\u202f\u1885\u1886\u18a9', ...range(0x11660, 0x1166c), ...JOINERS],
  },
  Hangul: {
    font: 'korean',
    script: 'Hang',
    letters: [...range(0x1100, 0x11ff), ...range(0xa960, 0xa97c), ...range(0xd7b0, 0xd7fb), ...range(0xac00, 0xac40)],
    others: [...'\u302e\u302f\u115f\u1160\u200b\u2060\u1161\u119e\u11a8가 '],
  },
  Arabic: {
    font: 'arabic',
    script: 'Arab',
    letters: range(0x621, 0x64a),
    others: [...range(0x64b, 0x658), ...'\u0670\u06dc\u06e3(1', ...JOINERS],
  },
  Syriac: {
    font: 'syriac',
    script: 'Syrc',
    letters: [...range(0x712, 0x72c), ...'ܐܐܐܐ'],
    others: [...range(0x730, 0x74a), '\u070f', '\u0711', ...JOINERS],
  },
  Hebrew: {
    font: 'hebrew',
    script: 'Hebr',
    letters: range(0x5d0, 0x5ea),
    others: [...range(0x5b0, 0x5c2), ...range(0x591, 0x598), '\ufb2a', ...JOINERS],
  },
  Latin: {
    font: 'latin',
    script: 'Latn',
    letters: [...'AVTfilaeoųệǻÅ12⁄'],
    others: [...range(0x300, 0x30c), ...'\u0323\u0328\u212b\u2011\u2003', ...JOINERS],
  },
  Greek: {
    font: 'latin',
    script: 'Grek',
    letters: [...'ΑΤαηωΐᾷὥ'],
    others: [...'\u0301\u0308\u0313\u0342\u0345\u0344 '],
  },
};

export function textIn({ letters, others }, maxLength = 12) {
  const character = fc.oneof(
    { weight: 4, arbitrary: fc.constantFrom(...letters) },
    { weight: 1, arbitrary: fc.constantFrom(...others) },
  );
  return fc.array(character, { minLength: 1, maxLength }).map((characters) => characters.join(''));
}
