import type { PageBuilder } from '../scripts/demo/build-site.js';
import { udhrParagraphs } from '../scripts/demo/udhr.js';
import { HUNMINJEONGEUM, MANCHU } from './shared/texts.js';

const [title, ...sentences] = HUNMINJEONGEUM;

const fillings: PageBuilder = () => ({
  mongolian: udhrParagraphs('khk_mong')[0],
  manchu: MANCHU,
  korean: [`<p class="title">${title}</p>`, ...sentences.map((sentence) => `<p>${sentence}</p>`)].join(''),
  koreanTitle: title.slice(title.indexOf('訓')).replace(/\p{Script=Han}/gu, ''),
  koreanSentence: sentences[0],
});

export default fillings;
