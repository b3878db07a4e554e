// A glyph's link to a ligature, in one number: which ligature, and which of its components the glyph belongs to.
// The ligature glyph itself has no component; it holds the number of components instead.
const COUNT_BITS = 0x7f;
const IS_LIGATURE = 0x80;
const SERIAL_SHIFT = 8;

export function linkAsLigature(serial: number, componentCount: number): number {
  return (serial << SERIAL_SHIFT) | IS_LIGATURE | Math.min(componentCount, COUNT_BITS);
}

export function linkAsComponent(serial: number, component: number): number {
  return (serial << SERIAL_SHIFT) | Math.min(component, COUNT_BITS);
}

/** 0 for a glyph outside any ligature. */
export function ligatureOf(link: number): number {
  return link >>> SERIAL_SHIFT;
}

/** Counted from 1 for a mark on a ligature, and from 0 for the pieces of a multiple substitution. */
export function componentOf(link: number): number {
  return link & IS_LIGATURE ? 0 : link & COUNT_BITS;
}

export function componentCountOf(link: number): number {
  return link & IS_LIGATURE ? link & COUNT_BITS : 1;
}
