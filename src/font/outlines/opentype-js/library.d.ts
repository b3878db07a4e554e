// The part of opentype.js that this folder uses. The package has no types of its own.
declare module 'opentype.js/dist/opentype.mjs' {
  interface DrawnPath {
    commands: import('../path.js').Path;
  }
  export interface Glyph {
    points: import('../path.js').ContourPoint[];
    readonly path: DrawnPath;
    getPath(): unknown;
    getBlendPath(): DrawnPath;
  }
  export interface Font {
    glyphs: { get(index: number): Glyph };
    /** With `lowMemory`: has the next `get` read the glyph from the file. */
    _push(index: number): void;
    /** The global subroutines of a CFF font. */
    gsubrs: (readonly number[])[];
  }
  export function parse(file: ArrayBufferLike, options?: { lowMemory: boolean }): Font;
}
