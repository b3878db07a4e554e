// How common each Hanja and Hangul syllable is, judged from standards and from Unihan.
import { leadingJamoOf, trailingJamoOf, vowelJamoOf } from '../../src/unicode/jamo.js';
import { hex, readUcd } from '../unicode/ucd.js';

function unihan(file: string, field: string): Map<number, string> {
  return new Map(
    readUcd(`Unihan_${file}`)
      .filter((row) => row[field])
      .map((row) => [hex(row.codepoint.slice(2)), row[field]]),
  );
}

function readNationalStandard(): Set<number> {
  const bytes: number[] = [];
  for (let row = 0xa1; row <= 0xfe; row++) for (let cell = 0xa1; cell <= 0xfe; cell++) bytes.push(row, cell);
  return new Set(
    Array.from(new TextDecoder('euc-kr').decode(new Uint8Array(bytes)), (character) => character.charCodeAt(0)),
  );
}

/** KS X 1001: the 2,350 syllables and 4,888 Hanja of everyday Korean. */
export const NATIONAL_STANDARD = readNationalStandard();

/** The 1,800 Hanja taught in Korean schools. */
export const SCHOOL_HANJA = new Set(unihan('OtherMappings', 'kKoreanEducationHanja').keys());

const chineseCounts = unihan('Readings', 'kHanyuPinlu');
const schoolGrades = unihan('DictionaryLikeData', 'kGradeLevel');

/** Unihan has no counts for Korean, so Chinese ones stand in, raised for the characters that Hong Kong teaches first. */
function commonness(hanja: number): number {
  const count = (chineseCounts.get(hanja)?.match(/\d+/g) ?? []).reduce((sum, figure) => sum + Number(figure), 0);
  return (count + 100) / Number(schoolGrades.get(hanja) ?? 7);
}

export const COMMON_HANJA = new Set(
  [...SCHOOL_HANJA].sort((a, b) => commonness(b) - commonness(a) || a - b).slice(0, 512),
);

const readings = unihan('Readings', 'kHangul');
const SINO_KOREAN_SYLLABLES = [...SCHOOL_HANJA].map((hanja) => readings.get(hanja)).join('');

/** Open syllables, the readings of school Hanja, and the syllables that particles and verb endings make. */
export function isCommonSyllable(syllable: number): boolean {
  if (!NATIONAL_STANDARD.has(syllable)) return false;
  if (!trailingJamoOf(syllable) || SINO_KOREAN_SYLLABLES.includes(String.fromCharCode(syllable))) return true;
  const [leading, vowel, trailing] = [leadingJamoOf, vowelJamoOf, trailingJamoOf].map((part) =>
    String.fromCharCode(part(syllable)),
  );
  const isPlain = 'ᄀᄂᄃᄅᄆᄇᄉᄋᄌᄒ'.includes(leading) && 'ᅡᅥᅧᅩᅮᅳᅵ'.includes(vowel);
  return isPlain && 'ᆫᆯᆷᆸᆺᆻ'.includes(trailing);
}

/** The fillers, and the jamo of the 15th century's native words and Hanja readings. Most others transcribe foreign sounds. */
const MIDDLE_KOREAN_JAMO = [
  'ᄔᄛᄝᄞᄠᄡᄢᄣᄧᄩᄫᄬᄭᄮᄯᄲᄶᅀᅇᅌᅗᅘᅙ\u115F',
  '\u1160ᆄᆅᆈᆉᆌᆑᆒᆔᆞᆡᆢ',
  'ᇆᇇᇈᇌᇗᇙᇚᇜᇝᇟᇢᇦᇧᇨᇫᇰᇱᇲᇹ',
].join('');
const MODERN_JAMO = /[\u1100-\u1112\u1161-\u1175\u11A8-\u11C2]/;

export function isCommonJamo(codePoint: number): boolean {
  const jamo = String.fromCodePoint(codePoint);
  return MODERN_JAMO.test(jamo) || MIDDLE_KOREAN_JAMO.includes(jamo);
}
