import { Attachment, type GlyphPositions } from '../glyph-positions.js';

/** Turns the offsets of attached glyphs, which count from their parents, into offsets from their own pen positions. */
export function resolveAttachments(
  positions: GlyphPositions,
  length: number,
  isVertical: boolean,
  isRightToLeft: boolean,
): void {
  if (!positions.hasAttachments) return;
  const { attachments, parents } = positions;
  const advances = isVertical ? positions.yAdvances : positions.xAdvances;
  const [along, across] = isVertical
    ? [positions.yOffsets, positions.xOffsets]
    : [positions.xOffsets, positions.yOffsets];

  const pens: number[] = [];
  for (let index = 0, pen = 0; index < length; index++) {
    pens.push(isRightToLeft ? -(pen + advances[index]) : pen);
    pen += advances[index];
  }

  // Parents come first. Taking a glyph's attachment off as it is listed also ends any loop.
  const waiting: [glyph: number, attachment: number][] = [];
  for (let index = 0; index < length; index++) {
    for (let glyph = isRightToLeft ? length - 1 - index : index; attachments[glyph]; glyph = parents[glyph]) {
      waiting.push([glyph, attachments[glyph]]);
      attachments[glyph] = Attachment.none;
    }
    for (let next = waiting.pop(); next; next = waiting.pop()) {
      const [glyph, attachment] = next;
      const parent = parents[glyph];
      if (attachment === Attachment.mark) along[glyph] += along[parent] + pens[parent] - pens[glyph];
      else across[glyph] += across[parent];
    }
  }
}
