// The forms that a Hudum spelling is drawn with, by the rules of the default Mongolian font. They are built in.
import { inflateSync } from 'fflate';
import { readSingleFace } from '../font/containers/sfnt.js';
import { openFace } from '../font/face.js';
import { Font } from '../font/font.js';
import { Shaper } from '../shaping/shaper.js';
import { DEFLATED_FONT, FORMS_BY_GLYPH } from './generated/hudum-rules.js';

/** Stands for the sign that the font draws for an FVS which selects nothing. */
const SELECTOR_SIGN = '!';

let rules: { shaper: Shaper; formsByGlyph: string[][] } | undefined;

function openRules(): NonNullable<typeof rules> {
  const file = inflateSync(Uint8Array.from(atob(DEFLATED_FONT), (byte) => byte.charCodeAt(0)));
  return {
    shaper: Shaper.for(new Font(openFace(readSingleFace(file, 0))), { script: 'Mong' }),
    formsByGlyph: FORMS_BY_GLYPH.split(',').map((forms) => (forms ? forms.split(' ') : [])),
  };
}

/** One form for each letter, written as in menksoft-codes.ts. A letter whose FVS is drawn as a sign matches no form. */
export function drawnForms(spelling: string): string[] {
  const { shaper, formsByGlyph } = (rules ??= openRules());
  const { ids, length } = shaper.run(spelling).buffer;
  const forms: string[] = [];
  for (let i = 0; i < length; i++) {
    for (const form of formsByGlyph[ids[i]] ?? []) {
      if (form === SELECTOR_SIGN) forms[forms.length - 1] += form;
      else forms.push(form);
    }
  }
  return forms;
}
