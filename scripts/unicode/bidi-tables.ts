// The character properties that only the bidirectional algorithm needs.
import { BidiClass } from '../../src/unicode/layout-values.js';
import { packRanges, packRows } from './pack.js';
import { fillFromUcd, hex, readUcd } from './ucd.js';

/** The classes of unassigned characters, which the database gives only in its comments. Later ranges win. */
const DEFAULTS = [
  [0x590, 0x8ff, BidiClass.R],
  [0x600, 0x7bf, BidiClass.AL],
  [0x860, 0x8ff, BidiClass.AL],
  [0x20a0, 0x20cf, BidiClass.ET],
  [0xfb1d, 0xfb4f, BidiClass.R],
  [0xfb50, 0xfdcf, BidiClass.AL],
  [0xfdf0, 0xfdff, BidiClass.AL],
  [0xfe70, 0xfeff, BidiClass.AL],
  [0x10800, 0x10fff, BidiClass.R],
  [0x10d00, 0x10d3f, BidiClass.AL],
  [0x10ec0, 0x10eff, BidiClass.AL],
  [0x10f30, 0x10f6f, BidiClass.AL],
  [0x1e800, 0x1efff, BidiClass.R],
  [0x1ec70, 0x1ecbf, BidiClass.AL],
  [0x1ed00, 0x1ed4f, BidiClass.AL],
  [0x1ee00, 0x1eeff, BidiClass.AL],
];

export function bidiTables(): Record<string, string> {
  const names: Record<string, number> = BidiClass;
  const classes = new Uint8Array(0x110000);
  for (const [first, last, value] of DEFAULTS) classes.fill(value, first, last + 1);
  const openings = readUcd('BidiBrackets').filter(({ type }) => type === 'o');
  return {
    BIDI_CLASSES: packRanges(fillFromUcd('extracted/DerivedBidiClass', (row) => names[row.class], classes)),
    BRACKET_PAIRS: packRows(openings.map((row) => [hex(row.codepoint), hex(row.bracket)])),
  };
}
