import { hex, readUcd } from '../unicode/ucd.js';

const corrections = readUcd('NameAliases').filter(({ type }) => type === 'correction');

/** Unicode's name of each character, or its correction: four final jamo are named IEUNG, and are YESIEUNG. */
export const characterNames: ReadonlyMap<string, string> = new Map(
  [...readUcd('UnicodeData'), ...corrections].map(({ codepoint, name, alias }) => [
    String.fromCodePoint(hex(codepoint)),
    alias ?? name,
  ]),
);
