// Each case is drawn twice from the same markup, CSS and font files.
import type { DemoFont } from '../../scripts/demo/fonts.js';
import type { WritingMode } from '../../src/entries/core.js';
import { HUNMINJEONGEUM } from '../shared/texts.js';

export interface Case {
  title: string;
  /** What to look for. It does not say what the browser does, since browsers differ. */
  look: string;
  html: string;
  /** Default: Mongolian, then Korean. */
  fonts?: DemoFont[];
  /** Default: `vertical-lr`. */
  mode?: WritingMode;
  css?: string;
  /** Default: by the writing mode, Korean in `vertical-rl` and otherwise Mongolian. */
  lang?: string;
  /** Where the element has an attribute for what the browser needs markup for. */
  own?: { attributes: string; html: string };
  /** What the page reports under our drawing. */
  readout?: 'host-ranges' | 'hit-test';
}

const MONGOL = 'ᠮᠣᠩᠭᠣᠯ';
const SCRIPT = 'ᠪᠢᠴᠢᠭ';
const OF_MONGOLIA = `${MONGOL}\u202fᠤᠨ`;
const OF_THE_NAME = 'ᠨᠡᠷ\u180eᠡ\u202fᠶᠢᠨ';
const WITH_RIGHTS = 'ᠡᠷᠬᠡ\u202fᠲᠡᠢ';
const PROSE = `ᠬᠦᠮᠦᠨ ᠪᠦᠷ ᠲᠥᠷᠥᠵᠦ ᠮᠡᠨᠳᠡᠯᠡᠬᠦ ᠡᠷᠬᠡ ᠴᠢᠯᠥᠭᠡ\u202fᠲᠡᠢ᠂ ᠠᠳᠠᠯᠢᠬᠠᠨ ᠨᠡᠷ\u180eᠡ ᠲᠥᠷᠥ\u202fᠲᠡᠢ᠂ ᠢᠵᠢᠯ ${WITH_RIGHTS}᠃`;
const KOREAN_PROSE = '모든 인간은 태어날 때부터 자유로우며 그 존엄과 권리에 있어 동등하다.';
const [KOREAN_TITLE, FIRST_SENTENCE, , , LAST_SENTENCE] = HUNMINJEONGEUM;
const withoutHanja = (text: string): string => text.replace(/\p{Script=Han}/gu, '');

export const EDITED_TEXT = PROSE;

export const SECTIONS: Readonly<Record<string, readonly Case[]>> = {
  'Runs and fonts': [
    {
      title: 'One font for a word and its suffixes',
      look: 'A Latin font comes first in the stack, and has NNBSP. The three suffixes should keep their own short forms.',
      html: `${OF_MONGOLIA}<br>${OF_THE_NAME}<br>ᠭᠡᠷ\u202fᠳᠦᠷ`,
      fonts: ['latin', 'mongolian'],
      css: 'font-size: 1.35em',
    },
    {
      title: 'One font for a syllable and its tone mark',
      look: 'A font with only modern syllables comes first. A syllable with an old jamo or a tone mark should come whole from the second.',
      html: withoutHanja(FIRST_SENTENCE),
      fonts: ['modern-korean', 'korean'],
      mode: 'horizontal-tb',
      lang: 'okm',
    },
    {
      title: 'Scripts and directions',
      look: 'Hebrew and Arabic should run from right to left, with the number between them in its own order.',
      html: `${MONGOL} and (שלום 1948 سلام) 한글`,
      fonts: ['mongolian', 'hebrew', 'arabic', 'korean'],
      mode: 'horizontal-tb',
    },
    {
      title: 'Text that no font covers',
      look: 'Emoji, Devanagari and private-use text are left to your system’s fonts on both sides, so some may be boxes. The layout says why.',
      html: `${MONGOL} 🐎<br>हिम<br>\ue2f1\ue289<br>한\uf537`,
      readout: 'host-ranges',
    },
  ],
  Orientation: [
    {
      title: 'Old Korean in columns',
      look: 'Each syllable should fill one cell. Its tone mark should hang on the left, level with it, and take no length from the column.',
      html: withoutHanja(LAST_SENTENCE),
      mode: 'vertical-rl',
      fonts: ['korean'],
      lang: 'okm',
    },
    {
      title: 'Mixed scripts on one stem',
      look: 'Han, kana and Hangul should stand and Latin should turn, all centred on the Mongolian stem.',
      html: `${MONGOL}蒙古ᠤᠯᠤᠰ<br>${SCRIPT}Abc12ᠨᠣᠮ<br>ᠬᠡᠯᠡ한글かなᠦᠭᠡ`,
    },
    {
      title: 'Punctuation',
      look: 'Brackets and stops should take their vertical forms, or turn where the font has none. Some browsers also close up the room between two marks; shaped-text does not.',
      html: '「한글」、正音。<br>（가）〈나〉…<br>(다) “라”, 마！',
      mode: 'vertical-rl',
      fonts: ['korean'],
    },
    {
      title: 'Upright',
      look: 'Latin should stand, here in a font with no vertical metrics. Mongolian should stay joined.',
      html: `${MONGOL} ${SCRIPT}<br>Abc 12`,
      fonts: ['latin', 'mongolian'],
      css: 'text-orientation: upright',
    },
    {
      title: 'Sideways',
      look: 'Everything should turn, Han and Hangul too.',
      html: `${MONGOL} ${SCRIPT}<br>蒙古 한글 Abc`,
      css: 'text-orientation: sideways',
    },
    {
      title: 'Numbers across the column',
      look: 'With text-combine-upright, each number should fit one cell.',
      html: '<span class="across">10</span>월<span class="across">9</span>일 한글날<br>제<span class="across">580</span>돌',
      mode: 'vertical-rl',
      fonts: ['korean'],
    },
    {
      title: 'Lying along a line',
      look: 'Where columns do not fit, Mongolian should lie along the line, joined.',
      html: `The script is called ${MONGOL} ${SCRIPT} in Mongolian.`,
      mode: 'horizontal-tb',
      lang: 'en',
    },
    {
      title: 'Standing in a line',
      look: 'Each word should stand upright. Ours takes rotation-fallback="word"; the browser is given a vertical span around each word.',
      html: `It is <span class="standing">${MONGOL}</span> <span class="standing">${SCRIPT}</span> here.`,
      own: { attributes: 'rotation-fallback="word"', html: `It is ${MONGOL} ${SCRIPT} here.` },
      mode: 'horizontal-tb',
      lang: 'en',
    },
  ],
  Lines: [
    {
      title: 'Where lines break',
      look: 'No column should start with a suffix, a separated vowel or a stop, even one typed after a space, or end with an opening bracket.',
      html: `ᠨᠣᠮ ${OF_MONGOLIA} ᠂ ᠲᠡᠷᠡ 《${OF_THE_NAME}》 ᠮᠡᠨᠳᠡᠯᠡᠬᠦ ᠶᠤᠮ ᠃`,
      css: 'inline-size: 7em',
    },
    {
      title: 'Korean words kept whole',
      look: 'Columns should break only at spaces.',
      html: KOREAN_PROSE,
      mode: 'vertical-rl',
      fonts: ['korean'],
      css: 'word-break: keep-all; font-size: 22px',
    },
    {
      title: 'A word longer than the line',
      look: 'It should break between letters and keep its joined forms on both sides.',
      html: 'ᠳᠡᠯᠭᠡᠷᠡᠩᠭᠦᠶᠢᠯᠡᠭᠦᠯᠦᠭᠰᠡᠭᠡᠷ',
      css: 'inline-size: 4.5em; overflow-wrap: break-word',
    },
    {
      title: 'Hyphens',
      look: 'A soft hyphen should show only where the line breaks. The Todo hyphen, U+1806, should start the next line.',
      html: 'ty\u00adpog\u00adra\u00adphy<br>ᡐᡆᡑᡆ\u1806ᡋᡅᡔᡅᡎ',
      fonts: ['mongolian', 'latin'],
      css: 'inline-size: 3.8em',
    },
    {
      title: 'Justified, with an indent',
      look: 'Only the spaces between words should stretch: no join, and no gap before a suffix.',
      html: PROSE,
      css: 'text-align: justify; text-indent: 1em; font-size: 21px; line-height: 1.4',
    },
    {
      title: 'Start, centre and end',
      look: 'The three columns should be aligned at the top, in the middle and at the bottom.',
      html: `<p>${SCRIPT}</p><p class="center">${SCRIPT}</p><p class="end">${SCRIPT}</p>`,
    },
    {
      title: 'Letter and word spacing',
      look: 'Latin and Hangul should spread out. Mongolian should stay joined.',
      html: `${MONGOL} ${SCRIPT}<br>Abc 한글`,
      css: 'letter-spacing: 0.25em; word-spacing: 0.3em',
    },
    {
      title: 'Styles inside a word',
      look: 'A change of colour should keep the joins, even inside a ligature. Size and weight may change too.',
      html: 'ᠮᠣᠩ<span class="red">ᠭᠣᠯ</span> ᠪ<span class="blue">ᠢᠴᠢ</span>ᠭ<br><span class="large">ᠨᠣᠮ</span> <b>ᠬᠡᠯᠡ</b> ᠦᠭᠡ',
    },
    {
      title: 'Underlines',
      look: 'They should be on the right, and run through the gaps. A browser may need text-underline-position: right, as the second column has.',
      html: `<u>${OF_THE_NAME} ᠨᠣᠮ</u><br><u class="right">${OF_THE_NAME} ᠨᠣᠮ</u>`,
      css: 'font-size: 1.35em; line-height: 2',
    },
    {
      title: 'Other lines',
      look: 'An overline should be on the left, a strike-through along the stem, and a wavy underline on the right.',
      html: `<span class="over">${OF_MONGOLIA}</span><br><s>${OF_MONGOLIA}</s><br><u class="wavy">${OF_MONGOLIA}</u>`,
      css: 'line-height: 2.1',
    },
    {
      title: 'Ruby',
      look: 'The old reading of each Hanja should stand to its right, in whole syllables.',
      html: KOREAN_TITLE.replace(/(\p{Script=Han})(\P{Script=Han}+)/gu, '<ruby>$1<rt>$2</rt></ruby>').replace(
        '<ruby>訓',
        '<br>$&',
      ),
      mode: 'vertical-rl',
      fonts: ['korean'],
      lang: 'okm',
      css: 'font-size: 1.3em; line-height: 2',
    },
    {
      title: 'Hit testing',
      look: 'Select on either side: a double click should take a word with its suffixes. Point at ours to see the offset and the word’s rectangle.',
      html: `${OF_MONGOLIA} ${OF_THE_NAME} ${WITH_RIGHTS} ${SCRIPT}`,
      readout: 'hit-test',
    },
    {
      title: 'Kerning across a space',
      look: 'Words are cached one by one, yet this font kerns A and T against the space. Both sides should be equally long.',
      html: 'A T A Y A T A',
      fonts: ['arimo'],
      mode: 'horizontal-tb',
      lang: 'en',
    },
  ],
};
