// Compares what we read from a font with what HarfBuzz reads.
import * as harfBuzz from 'harfbuzzjs';

export function openInHarfBuzz(bytes, { index = 0, variations = {} } = {}) {
  const face = new harfBuzz.Face(new harfBuzz.Blob(bytes), index);
  const font = new harfBuzz.Font(face);
  font.setVariations(Object.entries(variations).map(([tag, value]) => new harfBuzz.Variation(tag, value)));
  return { face, font };
}

/** A path's segments, each with its starting point, so that it does not matter where a contour starts. */
function segmentsOf(pathData) {
  const segments = [];
  let pen;
  let start;
  for (const [, type, text] of pathData.matchAll(/([MLQCZ])([^MLQCZ]*)/g)) {
    const numbers = type === 'Z' ? start : text.trim().split(/[ ,]/).map(Number);
    if (type === 'M') start = numbers;
    else if (numbers.some((value, i) => Math.abs(value - pen[i % 2]) > 0.1)) segments.push([...pen, ...numbers]);
    pen = numbers.slice(-2);
  }
  return segments;
}

function isSameOutline(actual, expected) {
  const [ours, theirs] = [actual, expected].map(segmentsOf);
  const isNear = (a, b) => a.length === b.length && a.every((value, i) => Math.abs(value - b[i]) < 0.06);
  return ours.length === theirs.length && ours.every((a) => theirs.some((b) => isNear(a, b)));
}

/** One line for each difference in characters, advances, bounds and outlines, over about `sampleSize` glyphs. */
export function differencesFromHarfBuzz(font, bytes, options, sampleSize = 150) {
  const { face, font: reference } = openInHarfBuzz(bytes, options);
  const differences = [];
  const compare = (what, actual, expected, tolerance = 0) => {
    if (!(Math.abs(actual - expected) <= tolerance)) differences.push(`${what}: ${actual}, expected ${expected}`);
  };
  for (const listed of Array.from(face.collectUnicodes())) {
    for (const codePoint of [listed, listed + 1]) {
      compare(`glyph for ${codePoint}`, font.glyphFor(codePoint), reference.nominalGlyph(codePoint) ?? 0);
    }
  }
  // HarfBuzz varies points in single precision, so an edge at half a unit may round the other way.
  const edgeTolerance = options?.variations ? 1 : 0;
  for (let glyph = 0; glyph < font.glyphCount; glyph += Math.ceil(font.glyphCount / sampleSize)) {
    compare(`advance of ${glyph}`, font.advanceWidth(glyph), reference.glyphHAdvance(glyph));
    const { xBearing, yBearing, width, height } = reference.glyphExtents(glyph);
    const edges = { xMin: xBearing, yMax: yBearing, xMax: xBearing + width, yMin: yBearing + height };
    for (const [edge, value] of Object.entries(edges))
      compare(`${edge} of ${glyph}`, font.bounds(glyph)?.[edge], value, edgeTolerance);
    if (!isSameOutline(font.outline(glyph), reference.glyphToPath(glyph))) differences.push(`outline of ${glyph}`);
  }
  return differences;
}
