// Lines of Old Korean with Hanja. The fonts that a line needs depend on its characters, so one sample would prove little.
import { COMMON_HANJA, NATIONAL_STANDARD, SCHOOL_HANJA } from '../fonts/frequency.js';
import { pick, randomFrom, type Random } from '../random.js';

/** From the 15th century: Hunminjeongeum, Yongbieocheonga and Dusi eonhae. Model-typed, and not collated with a facsimile. */
export const QUOTED_LINES = [
  '世솅〮宗조ᇰ御ᅌᅥᆼ〮製졩〮訓훈〮民민正져ᇰ〮音ᅙᅳᆷ',
  '나랏〮말〯ᄊᆞ미〮 中듀ᇰ國귁〮에〮 달아〮 文문字ᄍᆞᆼ〮와〮로〮 서르 ᄉᆞᄆᆞᆺ디〮 아니〮ᄒᆞᆯᄊᆡ〮',
  '海東 六龍이 ᄂᆞᄅᆞ샤 일마다 天福이시니 古聖이 同符ᄒᆞ시니.',
  '불휘 기픈 남ᄀᆞᆫ ᄇᆞᄅᆞ매 아니 뮐ᄊᆡ 곶 됴코 여름 하ᄂᆞ니 (《龍飛御天歌》 2)',
  '周國 大王이 豳谷애 사ᄅᆞ샤 帝業을 여르시니, 우리 始祖ㅣ 慶興에 사ᄅᆞ샤 王業을 여르시니.',
  '千世 우희 미리 定ᄒᆞ샨 漢水 北에 累仁開國ᄒᆞ샤 卜年이 ᄀᆞᇫ 업스시니',
  '淸江一曲抱村流 ᄆᆞᆯᄀᆞᆫ ᄀᆞᄅᆞᇝ ᄒᆞᆫ 고ᄇᆡ ᄆᆞᅀᆞᆯᄒᆞᆯ 아나 흐르ᄂᆞ니, 長夏江村事事幽',
];

const WORDS_IN_LINE = 8;

const isUnifiedIdeograph = (codePoint: number): boolean => codePoint >= 0x4e00 && codePoint <= 0x9fff;
const HANJA_BY_RARITY = [
  [...COMMON_HANJA],
  [...SCHOOL_HANJA].filter((hanja) => !COMMON_HANJA.has(hanja)),
  [...NATIONAL_STANDARD].filter((hanja) => isUnifiedIdeograph(hanja) && !SCHOOL_HANJA.has(hanja)),
];

/** About half of them have no precomposed form. */
export function oldKoreanSyllable(random: Random): string {
  const leading = pick(random(6) ? 'ᄀᄂᄃᄅᄆᄇᄉᄋᄌᄎᄐᄑᄒ' : 'ᄠᄡᄢᄫᄭᄯᄲᅀᅌᅘᅙ', random);
  const vowel = pick(random(4) ? 'ᅡᅢᅥᅦᅧᅩᅪᅭᅮᅲᅳᅴᅵ' : 'ᆞᆞᆞᆡᆈᆑ', random);
  const trailing = random(2) ? '' : pick(random(4) ? 'ᆨᆫᆮᆯᆷᆸᆺᆼ' : 'ᇙᇫᇰᇹ', random);
  return leading + vowel + trailing + pick(['', '', '\u302E', '\u302E', '\u302F'], random);
}

/** Half are among the 512 commonest, three in ten among the other school Hanja, and the rest are rarer. */
function hanja(random: Random): string {
  return String.fromCodePoint(pick(HANJA_BY_RARITY[pick([0, 0, 0, 0, 0, 1, 1, 1, 2, 2], random)], random));
}

/** Each has 16 Hanja, 24 syllables and an editor's punctuation. */
export function seededLines(length: number): string[] {
  const random = randomFrom(4);
  const word = (): string =>
    [hanja, hanja, oldKoreanSyllable, oldKoreanSyllable, oldKoreanSyllable].map((part) => part(random)).join('');
  return Array.from({ length }, () => `「${Array.from({ length: WORDS_IN_LINE }, word).join(' ')}.」 (${random(125)})`);
}
