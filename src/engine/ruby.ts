import type { ItemList, Items } from './items.js';

/** The edges of the square in which horizontal text is drawn, in ems from the baseline. */
const SQUARE_TOP = 0.88;
const SQUARE_BOTTOM = 0.12;
/** Between the base and the annotation, in ems of the annotation. In a column it leaves room for the annotation's tone marks. */
const GAP = 0.1;
const COLUMN_GAP = 0.2;
/** What a decoration line on the annotation's side adds to the base, in ems. */
const DECORATION_ROOM = 0.17;

/** Centres the items from `first` to `last` and their annotation on each other, and makes room for it over them. */
export function attachRuby(list: ItemList, first: number, last: number, annotation: Items, vertical: boolean): void {
  const { runFormats, advances } = list;
  const top = vertical ? 0.5 : SQUARE_TOP;
  let baseAdvance = 0;
  let baseTop = 0;
  for (let item = first; item <= last; item++) {
    const { style, box, over } = runFormats[item];
    baseAdvance += advances[item];
    const isLined = style.decorations.some(({ line }) => line === (vertical ? 'underline' : 'overline'));
    baseTop = Math.max(
      baseTop,
      box ? over : (isLined ? top + DECORATION_ROOM : top) * style.fontSize + style.baselineShift,
    );
  }
  const { fontSize } = annotation.runFormats[0].style;
  const rise = baseTop + (vertical ? COLUMN_GAP + 0.5 : GAP + SQUARE_BOTTOM) * fontSize;
  const padding = Math.max(0, annotation.totalAdvance - baseAdvance) / 2;
  runFormats[first] = {
    ...runFormats[first],
    over: Math.max(runFormats[first].over, rise + top * fontSize),
    paddingBefore: runFormats[first].paddingBefore + padding,
    ruby: { items: annotation, baseAdvance: baseAdvance + 2 * padding, rise },
  };
  runFormats[last] = { ...runFormats[last], paddingAfter: runFormats[last].paddingAfter + padding };
  advances[first] += padding;
  advances[last] += padding;
}
