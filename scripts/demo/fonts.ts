// The demo's own fonts. The browser and <shaped-text> load the same files, so that they can be compared.
import { copyFileSync, mkdirSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { PRECOMPOSED_SYLLABLE_CLASS, isConjoiningJamo, isToneMark } from '../../src/unicode/jamo.js';
import { sourceFont } from '../fonts/sources.js';
import { openForSubsetting } from '../fonts/subsetter.js';
import { writeWoff } from '../fonts/write-woff.js';
import { range } from '../range.js';

interface Cut {
  family: string;
  /** Which of the site's characters it keeps, and which others. */
  keeps: RegExp;
  alsoHas?: number[];
}

const { resolve } = createRequire(import.meta.url);
const JAMO = range(0, 0xffff).filter((code) => isConjoiningJamo(code) || isToneMark(code));

const CUTS = {
  mongolian: {
    family: 'NotoSansMongolian',
    keeps: /./,
    alsoHas: [...range(0x20, 0x7e), ...range(0x1800, 0x18aa), 0x200c, 0x200d, 0x202f],
  },
  korean: { family: 'NotoSansKR', keeps: /./, alsoHas: JAMO },
  'modern-korean': { family: 'NotoSansKR', keeps: new RegExp(`[${PRECOMPOSED_SYLLABLE_CLASS}]`) },
  latin: { family: 'NotoSans', keeps: /[ -\u024f]/, alsoHas: [0xad, 0x2010, 0x202f] },
  arimo: { family: 'Arimo', keeps: /[ -~]/ },
  arabic: { family: 'NotoNaskhArabic', keeps: /\p{Script=Arabic}| /u },
  hebrew: { family: 'NotoSansHebrew', keeps: /\p{Script=Hebrew}| /u },
} satisfies Record<string, Cut>;

export type DemoFont = keyof typeof CUTS;

/** Writes `NAME.woff` for each, cut down to the characters of `text`, and `fonts.css`, which names it `demo-NAME`. */
export async function writeFonts(folder: string, text: string): Promise<void> {
  mkdirSync(folder, { recursive: true });
  const characters = [...new Set(text)];
  let css = '';
  for (const [name, { family, keeps, alsoHas = [] }] of Object.entries<Cut>(CUTS)) {
    const { bytes, licence } = sourceFont(family);
    const subset = await openForSubsetting(bytes);
    const codePoints = characters
      .filter((character) => keeps.test(character))
      .map((character) => character.codePointAt(0) as number);
    writeFileSync(join(folder, `${name}.woff`), writeWoff(subset([...codePoints, ...alsoHas], false)));
    writeFileSync(join(folder, `LICENSE-${family}.txt`), licence);
    css += `@font-face { font-family: demo-${name}; src: url(${name}.woff); }\n`;
  }
  copyFileSync(resolve('source-sans/WOFF2/VF/SourceSans3VF-Upright.otf.woff2'), join(folder, 'interface.woff2'));
  copyFileSync(resolve('source-sans/LICENSE.md'), join(folder, 'LICENSE-SourceSans.txt'));
  css +=
    '@font-face { font-family: demo-interface; src: url(interface.woff2); font-weight: 200 900; font-display: swap; }\n';
  writeFileSync(join(folder, 'fonts.css'), css);
}
