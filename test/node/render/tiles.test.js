import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { contains, grow, intersection, scaled } from '../../../src/layout/rectangles.js';
import { LayoutImage } from '../../../src/render/layout-image.js';
import { tilesOver } from '../../../src/render/tiles.js';
import { BICHIG, MONGOL, WRITING_MODES, engineWith, glyphsOf, inkOf } from '../../support/layouts.js';

const eighths = (min, max) => fc.integer({ min: 8 * min, max: 8 * max }).map((count) => count / 8);
const rectangle = fc.record({
  x: eighths(-300, 900),
  y: eighths(-300, 900),
  width: eighths(1, 3000),
  height: eighths(1, 3000),
});
const areaOf = (part) => (part ? part.width * part.height : 0);

test('tiles cover the wanted area once, in whole pixels, and keep their places when the area moves', () => {
  const ratios = fc.constantFrom(0.5, 1, 1.25, 1.5, 2, 3, 8);
  fc.assert(
    fc.property(rectangle, rectangle, ratios, (bounds, viewport, ratio) => {
      const wanted = intersection(bounds, viewport);
      fc.pre(wanted !== undefined);
      const [tiles, pixels] = [tilesOver(wanted, bounds, ratio), scaled(wanted, ratio)];
      const shares = tiles.map((tile) => areaOf(intersection(tile, pixels)));
      assert.equal(
        shares.reduce((sum, share) => sum + share),
        areaOf(pixels),
      );
      assert.ok(shares.every((share) => share > 0));
      assert.ok(tiles.flatMap(Object.values).every(Number.isInteger));
      const all = tilesOver(bounds, bounds, ratio).map((tile) => JSON.stringify(tile));
      for (const tile of tiles) assert.ok(all.includes(JSON.stringify(tile)));
    }),
    { seed: 1, numRuns: 300 },
  );
});

for (const writingMode of WRITING_MODES) {
  const options = { writingMode, fontSize: 20, inlineSize: 300 };

  test(`the area of some changed lines holds their ink, and not that of distant lines, in ${writingMode}`, async () => {
    const layout = (await engineWith('mongolian')).layout(`${MONGOL}\n`.repeat(30), options);
    const earlier = new LayoutImage(layout, 0, 20);
    const { start } = layout.lines[10];
    layout.edit(start, start, `${BICHIG} `);
    const { lines } = layout;
    const area = new LayoutImage(layout, 0, 20).areaSince(earlier, lines[10].blockStart, lines[11].blockStart);
    const { left, top, right, bottom } = inkOf(lines[10].glyphs);
    assert.ok(contains(area, { x: left, y: top, width: right - left, height: bottom - top }));
    for (const index of [5, 15]) assert.equal(intersection(area, lines[index].rectangle), undefined);
  });

  test(`a view of a lazy layout has the first screen's glyphs in their places, in ${writingMode}`, async () => {
    const engine = await engineWith('mongolian');
    const text = `${MONGOL}\n`.repeat(5000);
    const [lazy, whole] = [true, false].map((isLazy) => engine.layout(text, { ...options, lazy: isLazy }));
    const image = new LayoutImage(lazy, 0, 20);
    const screen = grow(whole.lines[3].rectangle, 100);
    const { view, origin } = image.viewOf(screen);
    const placesOf = (glyphs, { x, y }) => glyphs.map((glyph) => [glyph.x + x, glyph.y + y].map(Math.round));
    const expected = placesOf(glyphsOf({ lines: whole.linesIn(screen) }), { x: 0, y: 0 });
    assert.deepEqual(placesOf(glyphsOf(view), origin).slice(0, expected.length), expected);
    assert.equal(lazy.complete, false);
  });
}
