import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { PageBuilder } from '../../scripts/demo/build-site.js';
import { SAMPLE_BOOK, withRuby } from '../../scripts/demo/sample-book.js';
import { udhrParagraphs } from '../../scripts/demo/udhr.js';
import { HUNMINJEONGEUM } from '../shared/texts.js';

const JOINER = '\u200D';
const VOWELS = { a: 'ᠠ', e: 'ᠡ', i: 'ᠢ', o: 'ᠣ', ö: 'ᠥ' };

const rowOf = ([name, vowel]: [string, string]): string =>
  `<tr><th scope="row" lang="mn-Latn">${name}<td>${vowel}${JOINER}<td>${JOINER}${vowel}${JOINER}<td>${JOINER}${vowel}`;

const build: PageBuilder = (folder) => {
  const [koreanTitle, koreanOpening, ...sentences] = HUNMINJEONGEUM.map(withRuby);
  writeFileSync(join(folder, 'mountain.svg'), SAMPLE_BOOK.resources['mountain.svg']);
  return {
    mongolian: udhrParagraphs('khk_mong')[0],
    vowels: Object.entries(VOWELS).map(rowOf).join(''),
    koreanTitle,
    koreanOpening,
    korean: sentences.map((sentence) => `<p>${sentence}</p>`).join(''),
  };
};

export default build;
