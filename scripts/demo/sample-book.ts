// The demo's sample book. All of its text is in the public domain.
import { HUNMINJEONGEUM, MANCHU } from '../../demo/shared/texts.js';
import {
  LEADING_JAMO_CLASS,
  PRECOMPOSED_SYLLABLE_CLASS,
  TONE_MARK_CLASS,
  TRAILING_JAMO_CLASS,
  VOWEL_JAMO_CLASS,
} from '../../src/unicode/jamo.js';
import { udhrParagraphs } from './udhr.js';
import type { Book } from './write-epub.js';

const paragraphs = (texts: readonly string[]): string => texts.map((text) => `<p>${text}</p>`).join('\n');

/** The table from which the script is taught: each consonant before each of the seven vowels. */
function syllabary(): string[] {
  const vowels = Array.from('ᠠᠡᠢᠣᠤᠥᠦ');
  return ['', ...'ᠨᠪᠫᠬᠭᠮᠯᠰᠱᠲᠳᠴᠵᠶᠷ'].map((consonant) => `${vowels.map((vowel) => consonant + vowel).join('᠂ ')}᠃`);
}

const SYLLABLE = `[${PRECOMPOSED_SYLLABLE_CLASS}${LEADING_JAMO_CLASS}][${VOWEL_JAMO_CLASS}${TRAILING_JAMO_CLASS}]*`;
const HANJA_WITH_READING = new RegExp(`(\\p{Script=Han})(${SYLLABLE}[${TONE_MARK_CLASS}]?)`, 'gu');

/** The book prints each Hanja's reading after it. Here it stands beside it. */
export const withRuby = (text: string): string => text.replace(HANJA_WITH_READING, '<ruby>$1<rt>$2</rt></ruby>');

const [title, ...sentences] = HUNMINJEONGEUM;
const [firstArticle] = udhrParagraphs('khk_mong');

const MOUNTAIN = `<svg xmlns="http://www.w3.org/2000/svg" width="240" height="160" viewBox="0 0 240 160">
<rect width="240" height="160" rx="8" fill="#dfe9f0"/><circle cx="196" cy="36" r="16" fill="#b3361f"/>
<path d="M0 150 84 44h60l96 106v10H0z" fill="#5b6b78"/><path d="M84 44h60l26 29-24-7-14 13-18-14-20 14-12-12-21 6z" fill="#fff"/>
<ellipse cx="114" cy="46" rx="24" ry="5" fill="#1f5c99"/></svg>`;

const STYLES = `html { font-size: 28px; line-height: 1.7; }
html.mongolian, html.manchu { -epub-writing-mode: vertical-lr; }
html.korean { -epub-writing-mode: vertical-rl; line-height: 2.1; word-break: keep-all; }
html.translations { font-size: 20px; }
h2 { margin: 0; margin-block-end: 0.6em; color: #b3361f; font-size: 1.3em; font-weight: normal; }
p { margin: 0; margin-block-end: 0.5em; }
`;

export const SAMPLE_BOOK: Book = {
  title: 'Three scripts',
  resources: { 'book.css': STYLES, 'mountain.svg': MOUNTAIN },
  chapters: [
    {
      name: 'mongolian',
      title: 'Mongolian',
      language: 'mn-Mong',
      body: `<h2>ᠬᠦᠮᠦᠨ\u202fᠦ ᠡᠷᠬᠡ</h2>\n<p>${firstArticle}</p>\n<p><a href="#syllabary">ᠴᠠᠭᠠᠨ ᠲᠣᠯᠣᠭᠠᠢ</a></p>
<h2 id="syllabary">ᠴᠠᠭᠠᠨ ᠲᠣᠯᠣᠭᠠᠢ</h2>\n${paragraphs(syllabary())}`,
    },
    {
      name: 'manchu',
      title: 'Manchu',
      language: 'mnc',
      body: `<h2>ᡤᠣᠯᠮᡳᠨ ᡧᠠᠩᡤᡳᠶᠠᠨ ᠠᠯᡳᠨ</h2>\n<div><img src="mountain.svg" alt="A snowy mountain with a lake at its top"/></div>\n<p>${MANCHU}</p>`,
    },
    {
      name: 'korean',
      title: 'Old Korean',
      language: 'okm',
      body: `<h2>${withRuby(title)}</h2>\n${paragraphs(sentences.map(withRuby))}`,
    },
    {
      name: 'translations',
      title: 'In other scripts',
      language: 'en',
      body: `<h2>The Universal Declaration of Human Rights</h2>
<p>In Mongolian its first article begins <span lang="mn-Mong">${firstArticle.split('᠂')[0]}</span>. The browser draws the rest of this chapter.</p>
${paragraphs(udhrParagraphs('eng').slice(0, 12))}\n<div lang="ko">${paragraphs(udhrParagraphs('kor').slice(8, 10))}</div>`,
    },
  ],
};
