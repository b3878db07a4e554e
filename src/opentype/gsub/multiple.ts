import { deleteGlyph } from '../clusters.js';
import { GlyphFlag } from '../glyph-flags.js';
import { ligatureOf, linkAsComponent } from '../ligature-link.js';
import { type Action, covering, type SubtableReader } from '../lookup.js';
import { spendWork } from '../work-meter.js';

/** The specification forbids an empty sequence, but fonts use one to delete a glyph. */
const deleteCurrent: Action = (pass) => {
  deleteGlyph(pass.buffer, pass.cursor);
  return true;
};

function expandTo(glyphs: readonly number[]): Action {
  return (pass) => {
    const { buffer, cursor } = pass;
    spendWork(glyphs.length);
    for (let i = 1; i < glyphs.length; i++) buffer.duplicate(cursor + i - 1);
    const pieceClass = buffer.flags[cursor] & GlyphFlag.ligature ? GlyphFlag.base : 0;
    const staysOnLigature = ligatureOf(buffer.links[cursor]) !== 0;
    for (let i = 0; i < glyphs.length; i++) {
      pass.substitute(cursor + i, glyphs[i], pieceClass);
      buffer.flags[cursor + i] |= GlyphFlag.multiplied;
      if (!staysOnLigature) buffer.links[cursor + i] = linkAsComponent(0, i);
    }
    pass.cursor += glyphs.length;
    return true;
  };
}

/** GSUB type 2: several glyphs for one. */
export const readMultiple: SubtableReader = (table, start) => {
  if (table.u16(start) !== 1) return undefined;
  return covering(table, start, (index) => {
    const sequence = table.followEntry(start, 4, index);
    const glyphs = table.numbers(sequence + 2, table.u16(sequence));
    if (glyphs.length === 0) return deleteCurrent;
    return glyphs.length === 1 ? glyphs[0] : expandTo(glyphs);
  });
};
