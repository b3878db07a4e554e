import type { ItemList, Items } from './items.js';

/** The edges of the square in which horizontal text is drawn, in ems from the baseline. */
const SQUARE_TOP = 0.88;
const SQUARE_BOTTOM = 0.12;
/** Between the base and the annotation, in ems of the annotation. */
const GAP = 0.1;

/** Centres the items from `first` to `last` and their annotation on each other, and makes room for it over them. */
export function attachRuby(list: ItemList, first: number, last: number, annotation: Items, vertical: boolean): void {
  const { settings, advances } = list;
  const top = vertical ? 0.5 : SQUARE_TOP;
  let baseAdvance = 0;
  let baseTop = 0;
  for (let item = first; item <= last; item++) {
    const { style, box, over } = settings[item];
    baseAdvance += advances[item];
    baseTop = Math.max(baseTop, box ? over : top * style.fontSize + style.baselineShift);
  }
  const { fontSize } = annotation.settings[0].style;
  const rise = baseTop + (GAP + (vertical ? 0.5 : SQUARE_BOTTOM)) * fontSize;
  const padding = Math.max(0, annotation.totalAdvance - baseAdvance) / 2;
  settings[first] = {
    ...settings[first],
    over: Math.max(settings[first].over, rise + top * fontSize),
    paddingBefore: padding,
    ruby: { items: annotation, baseAdvance: baseAdvance + 2 * padding, rise },
  };
  settings[last] = { ...settings[last], paddingAfter: padding };
  advances[first] += padding;
  advances[last] += padding;
}
