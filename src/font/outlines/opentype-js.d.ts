// The part of opentype.js that the adapter uses. The package has no types of its own.
declare module 'opentype.js/dist/opentype.mjs' {
  interface Glyph {
    points: import('./path.js').ContourPoint[];
    readonly path: { commands: import('./path.js').PathCommand[] };
  }
  export function parse(file: ArrayBuffer): { glyphs: { get(index: number): Glyph } };
}
