// HarfBuzz as an oracle. Its web build has no kern table, vertical metrics or fallback positioning.
import * as harfbuzz from 'harfbuzzjs';

/** `id=cluster@xOffset,yOffset+xAdvance,yAdvance` for each glyph, less the zero parts. */
export function spell(glyphs) {
  return glyphs
    .map(
      ({ id, cluster, xOffset, yOffset, xAdvance, yAdvance }) =>
        `${id}=${cluster}${xOffset || yOffset ? `@${xOffset},${yOffset}` : ''}+${xAdvance}${yAdvance ? `,${yAdvance}` : ''}`,
    )
    .join('|');
}

export function codePoints(text) {
  return Array.from(text, (character) => character.codePointAt(0).toString(16)).join(' ');
}

const buffer = new harfbuzz.Buffer();

/** A function like `shape`, bound to one font. */
export function harfbuzzShaper(bytes, { index = 0, variations = {} } = {}) {
  const font = new harfbuzz.Font(new harfbuzz.Face(new harfbuzz.Blob(bytes), index));
  font.setVariations(Object.entries(variations).map(([tag, value]) => new harfbuzz.Variation(tag, value)));
  return (text, { script, language = 'zxx', direction, features = {} } = {}) => {
    buffer.reset();
    buffer.addText(text);
    buffer.setFlags(harfbuzz.BufferFlag.BOT | harfbuzz.BufferFlag.EOT);
    buffer.setLanguage(language);
    if (script) buffer.setScript(script);
    if (direction) buffer.setDirection(harfbuzz.Direction[direction.toUpperCase()]);
    buffer.guessSegmentProperties();
    harfbuzz.shape(
      font,
      buffer,
      Object.entries(features).map(([tag, value]) => new harfbuzz.Feature(tag, Number(value))),
    );
    const positions = buffer.getGlyphPositions();
    return buffer.getGlyphInfos().map(({ codepoint, cluster }, i) => ({ id: codepoint, cluster, ...positions[i] }));
  };
}
