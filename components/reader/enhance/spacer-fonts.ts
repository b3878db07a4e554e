/** The fonts in which the browser sets our characters: they take the room that our glyphs need, and draw nothing. */
import type { LayoutOptions } from '../../../src/engine/options.js';
import type { Font } from '../../../src/font/font.js';
import { words } from '../../../src/font/write-sfnt.js';
import { identityOf } from '../../../src/identity.js';
import { fontLibrary } from '../../fonts/font-library.js';
import {
  addBlankFont,
  familyPrefixFor,
  fontSetOf,
  rangeCharacterMap,
  writeBlankFont,
} from '../../text-layer/blank-font.js';
import { withoutOutlines } from '../../text-layer/ghost-fonts.js';
import { CHARACTERS, type Script } from './find-text.js';

const UNITS_PER_EM = 1000;
const [CELL, JOINED, TONE] = [1, 2, 3];
/** A syllable takes one cell, for its first character. A browser's own shaping would give each old jamo one in a column. */
const KOREAN_GLYPHS = [
  [0x1100, 0x115f, CELL],
  [0x1160, 0x11ff, JOINED],
  [0x302e, 0x302f, TONE],
  [0xa960, 0xa97f, CELL],
  [0xac00, 0xd7af, CELL],
  [0xd7b0, 0xd7ff, JOINED],
] as const;
const SAMPLES: Readonly<Record<Script, string>> = { mongolian: '\u1820', korean: '\uAC00' };
const TONE_MARK = '\u302E';

export const isSpacerFirst = (fontFamily: string): boolean =>
  fontFamily.replace(/^"/, '').startsWith(familyPrefixFor('spacer'));

export class SpacerFonts {
  private readonly faces = new Map<string, FontFace>();

  constructor(private readonly document: Document) {}

  /** The CSS families for a script's text in a style; none if we have no font for it, which leaves it to the browser. */
  familiesFor(script: Script, text: string, style: LayoutOptions): string[] {
    const fonts = style.fonts ?? [];
    if (script === 'korean') {
      const sample = /[\u1100-\u115F\uA960-\uA97F\uAC00-\uD7A3]/.exec(text)?.[0] ?? SAMPLES.korean;
      const font = fontOf(sample, style);
      const isUpright = style.writingMode !== 'horizontal-tb' && style.textOrientation !== 'sideways';
      return font ? [this.family(script, font, () => koreanSpacer(sample, style, isUpright), isUpright)] : [];
    }
    // The style may ask for another face or weight than that of the stack's first font.
    const chosen = fontOf(SAMPLES.mongolian, style);
    const others = fonts.filter((font) => font !== chosen && font.glyphFor(SAMPLES.mongolian.charCodeAt(0)));
    return chosen ? [chosen, ...others].map((font) => this.family(script, font, () => withoutOutlines(font))) : [];
  }

  /** Settles when the browser has read the fonts, which not every browser does at once. */
  get loading(): Promise<unknown> | undefined {
    const faces = Array.from(this.faces.values()).filter(({ status }) => status === 'loading');
    return faces.length > 0 ? Promise.allSettled(faces.map(({ loaded }) => loaded)) : undefined;
  }

  release(): void {
    this.faces.forEach((face) => fontSetOf(this.document).delete(face));
    this.faces.clear();
  }

  private family(script: Script, font: Font, write: () => Uint8Array, isUpright = false): string {
    const key = `${script} ${identityOf(font)} ${isUpright}`;
    const known = this.faces.get(key);
    if (known) return known.family;
    const share = (length: number): string => `${(100 * Math.abs(length)) / font.unitsPerEm}%`;
    const face = addBlankFont(this.document, 'spacer', write(), {
      unicodeRange: CHARACTERS[script]
        .map((range) => `U+${range.map((codePoint) => codePoint.toString(16)).join('-')}`)
        .join(),
      // So that the browser never widens the advances to make a bold.
      weight: '1 1000',
      ascentOverride: share(font.metrics.ascender),
      descentOverride: share(font.metrics.descender),
    });
    this.faces.set(key, face);
    return face.family;
  }
}

function fontOf(character: string, style: LayoutOptions): Font | undefined {
  return fontLibrary().engine.layout(character, style).lines[0].glyphs[0]?.font;
}

function koreanSpacer(sample: string, { fonts }: LayoutOptions, isUpright: boolean): Uint8Array {
  const lengthOf = (text: string, writingMode: LayoutOptions['writingMode']): number =>
    Math.round(fontLibrary().engine.layout(text, { fonts, writingMode, fontSize: UNITS_PER_EM }).maxContentSize);
  const [width, height] = [lengthOf(sample, 'horizontal-tb'), lengthOf(sample, 'vertical-rl')];
  const toneWidth = Math.max(0, lengthOf(sample + TONE_MARK, 'horizontal-tb') - width);
  const half = UNITS_PER_EM / 2;
  return writeBlankFont({
    unitsPerEm: UNITS_PER_EM,
    // WebKit takes these for a column too.
    advances: isUpright ? [0, height, 0, 0] : [0, width, 0, toneWidth],
    tables: {
      cmap: rangeCharacterMap(KOREAN_GLYPHS),
      vhea: words([1, 0, half, -half, 0, height, 0, 0, height, 0, 1, 0, 0, 0, 0, 0, 0, 4]),
      vmtx: words([0, 0, height, 0, 0, 0, 0, 0]),
    },
  });
}
