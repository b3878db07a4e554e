/** Chapters, and the positions that the reader of commit 148cf56 stored in them, each with what its page started with. */
import { OLD_KOREAN, numbered, picture } from './support.js';

const PROSE = `
  <h1>${numbered(0, 2)}</h1> <!-- note --> <p hidden>${numbered(900, 9)}</p>
  <p>${numbered(2, 90, ' \n\t ')}</p>
  <p>\u{11660}\u{11661} ${OLD_KOREAN} ${numbered(100, 60, ' <ruby>ᠠ<rt>ᠡ</rt></ruby> ')}</p>
  <p style="white-space: pre-wrap">${numbered(200, 60, '  ᠮᠣᠩᠭᠣᠯ\u202fᠤᠨ<br>')}</p>`;

export const STORED = [
  {
    name: 'prose',
    html: PROSE,
    pages: {
      0: 'w0x',
      292: 'w31x',
      684: 'w80x',
      922: 'w113x',
      1174: 'w141x',
      1344: 'w200x',
      1456: 'w207x',
      1792: 'w228x',
      2240: 'w256x',
    },
  },
  {
    name: 'lists, tables and pictures',
    html: `<style>li { margin: 4px }</style>${PROSE}
      <ol><li>${numbered(300, 50)}</li> <li><q>${numbered(400, 50)}</q></li></ol>
      <table> <tr><td>${numbered(500, 2)}</td></tr> </table> <svg width="9" height="9"><title>none</title></svg>
      <p>${numbered(600, 40)}</p>
      <img style="display: block" src="${picture(900, 600)}">
      <p>${numbered(700, 90)}</p>`,
    pages: {
      0: 'w0x',
      310: 'w31x',
      702: 'w80x',
      940: 'w113x',
      1192: 'w141x',
      1362: 'w200x',
      2258: 'w256x',
      2408: 'w315x',
      2618: 'w400x',
      2822: 'w434x',
      2949: 'w600x',
      3194: 'img',
      3202: 'w700x',
      3454: 'w742x',
      3670: 'w778x',
    },
  },
];
