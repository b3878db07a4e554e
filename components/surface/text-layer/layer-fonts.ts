/**
 * The text layer's fonts, all inkless. Set in the twin of one of our fonts, a whole line has each letter where we draw
 * it, whatever fonts the system has.
 */
import type { Font } from '../../../src/font/font.js';
import { identityOf } from '../../../src/identity.js';
import { cellFont, inklessTwinOf, strutFont, uniformFont } from '../../../src/mend/inkless-font.js';
import { remember } from '../../../src/remember.js';
import { webFontsOf } from '../../fonts/web-fonts.js';

/** An animated weight asks for ever new instances of a font. Past this many they share the twin of the first. */
const MOST_INSTANCES = 8;
const instances = new WeakMap<object, string[]>();

/** Each is a CSS font family. */
export type LayerFonts = Record<'uniform' | 'cells' | 'strut', string> & { twinOf(font: Font): string };

export function layerFontsOf(document: Document): LayerFonts {
  const webFonts = webFontsOf(document);
  webFonts.users.add('elements');
  return {
    uniform: webFonts.familyFor('uniform', uniformFont),
    cells: webFonts.familyFor('cells', cellFont),
    strut: webFonts.familyFor('strut', strutFont),
    twinOf(font) {
      const face = font.table('cmap') ?? font;
      const known = remember(instances, face, () => []);
      const instance = font.coordinates.join();
      if (!known.includes(instance) && known.length < MOST_INSTANCES) known.push(instance);
      const key = `twin ${identityOf(face)} ${known.includes(instance) ? instance : known[0]}`;
      return webFonts.familyFor(key, () => inklessTwinOf(font));
    },
  };
}
