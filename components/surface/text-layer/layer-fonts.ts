/**
 * The text layer's fonts, all inkless. Set in the twin of one of our fonts, a whole line has each letter where we draw
 * it, whatever fonts the system has.
 */
import type { Font } from '../../../src/font/font.js';
import { identityOf } from '../../../src/identity.js';
import { remember } from '../../../src/remember.js';
import { EM, hangulAdvances, inklessFontOf, inklessTwinOf, type AdvanceRange } from '../../fonts/inkless-font.js';
import { WebFonts } from '../../fonts/web-fonts.js';

/** An animated weight asks for ever new instances of a font. Past this many they share the twin of the first. */
const MOST_INSTANCES = 8;
/** Han, kana and their like stand upright in a column and fill one cell, and their marks join the cell before. */
// prettier-ignore
const CELLS: AdvanceRange[] = [
  [0x2e80, 0x3029, EM], [0x302a, 0x302d, 0], [0x3030, 0x3098, EM], [0x3099, 0x309a, 0], [0x309b, 0x3130, EM],
  [0x3131, 0x9fff, EM], [0xf900, 0xfaff, EM], [0xff01, 0xff60, EM], [0x20000, 0x3fffd, EM],
];
const instances = new WeakMap<object, string[]>();

/** Each member is a CSS font family. */
export class LayerFonts {
  /** Gives every character about the advance of a Mongolian letter. It costs nothing to shape. */
  readonly uniform: string;
  /** Has only the characters of upright cells. */
  readonly cells: string;
  /** Has no character that is shown. First in a list, it gives a span our line metrics. */
  readonly strut: string;
  private readonly webFonts: WebFonts;

  constructor(document: Document) {
    const webFonts = (this.webFonts = WebFonts.of(document));
    webFonts.users.add('elements');
    this.uniform = webFonts.familyFor('uniform', () =>
      inklessFontOf([
        [0x20, 0xd7ff, 0.4 * EM],
        [0xe000, 0x10fffd, 0.4 * EM],
      ]),
    );
    this.cells = webFonts.familyFor('cells', () => inklessFontOf([...CELLS, ...hangulAdvances(EM, 0)]));
    this.strut = webFonts.familyFor('strut', () => inklessFontOf([[0xfffc, 0xfffc, 0]]));
  }

  twinOf(font: Font): string {
    const face = font.table('cmap') ?? font;
    const [known, instance] = [remember(instances, face, () => []), font.coordinates.join()];
    if (!known.includes(instance) && known.length < MOST_INSTANCES) known.push(instance);
    const key = `twin ${identityOf(face)} ${known.includes(instance) ? instance : known[0]}`;
    return this.webFonts.familyFor(key, () => inklessTwinOf(font));
  }
}
