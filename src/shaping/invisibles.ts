// Format controls and selectors do their work in GSUB, and are then hidden, or shown on request.
import type { Font } from '../font/font.js';
import { deleteGlyph } from '../opentype/clusters.js';
import { GlyphFlag, isInvisible } from '../opentype/glyph-flags.js';
import { DOTTED_CIRCLE, NNBSP, SPACE } from '../unicode/characters.js';
import { flagsOf } from './character-classes.js';
import { setNaturalPosition } from './positioning/position.js';
import type { ShapingRun } from './shaping-run.js';

/** They become spaces with no width, or are removed in a font with no space. */
export function hideInvisibles({ buffer, positions, font }: ShapingRun): void {
  const space = font.glyphFor(SPACE);
  const { length } = buffer;
  for (let from = 0, index = 0; from < length; from++) {
    const slot = buffer.slot(index);
    if (isInvisible(buffer.flags[slot])) {
      buffer.ids[slot] = space;
      if (!space) {
        deleteGlyph(buffer, index);
        continue;
      }
    }
    positions.copyFrom(positions, from, index++);
  }
  buffer.closeGap();
}

function hasInk(font: Font, glyph: number): boolean {
  const bounds = font.bounds(glyph);
  return glyph !== 0 && bounds !== undefined && bounds.xMax > bounds.xMin;
}

function isControl(codePoint: number): boolean {
  return codePoint === NNBSP || (flagsOf(codePoint) & GlyphFlag.ignorable) !== 0;
}

/**
 * Adds a picture of each control at the end of its cluster, unless the font drew one itself: the font's glyph for it,
 * or else a dotted circle. This comes last, so the letters keep the forms that the controls gave them.
 */
export function showInvisibles(run: ShapingRun, isReversed: boolean): void {
  const { buffer, positions, font, text } = run;
  const starts = [...new Set(buffer.clusters.subarray(0, buffer.length))].sort((a, b) => a - b);
  const controls = new Map(
    starts.map((start, i) => [
      start,
      Array.from(text.slice(start, starts[i + 1]), (character) => character.codePointAt(0) as number).filter(isControl),
    ]),
  );
  const drawn = new Set<string>();
  for (let i = 0; i < buffer.length; i++) {
    if (!isInvisible(buffer.flags[i]) && hasInk(font, buffer.ids[i]))
      drawn.add(`${buffer.clusters[i]} ${buffer.codePoints[i]}`);
  }

  const old = positions.detach();
  const { length } = buffer;
  const clusters = buffer.clusters.slice(0, length);
  for (let from = 0, index = 0; from < length; from++) {
    const isClusterEnd = clusters[from] !== clusters[isReversed ? from - 1 : from + 1];
    const pictured = isClusterEnd
      ? (controls.get(clusters[from])?.filter((control) => !drawn.has(`${clusters[from]} ${control}`)) ?? [])
      : [];
    positions.reserve(index + pictured.length + 2);
    for (let i = 0; i < pictured.length; i++) buffer.duplicate(index + i);
    const own = isReversed ? index + pictured.length : index;
    positions.copyFrom(old, from, own);
    pictured.forEach((control, i) => {
      const place = isReversed ? own - 1 - i : own + 1 + i;
      buffer.ids[place] = font.glyphFor(hasInk(font, font.glyphFor(control)) ? control : DOTTED_CIRCLE);
      buffer.flags[place] = GlyphFlag.base;
      setNaturalPosition(run, place, buffer.ids[place]);
    });
    index += pictured.length + 1;
  }
  buffer.closeGap();
}
