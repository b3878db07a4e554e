import type { TextLayout } from '../../layout/types.js';
import { codePointName } from '../../lint/finding.js';
import { isDefaultIgnorable } from '../../unicode/properties.js';
import { type Place, placesIn } from '../places.js';
import type { StandIns } from './stand-ins.js';

/** Text that the PDF holds, but cannot show rightly. */
export interface PdfWarning extends Place {
  /** UTF-16 offsets. */
  start: number;
  end: number;
  /** From 1. */
  page: number;
  /** For people, and may change. */
  message: string;
}

const NAMES_SHOWN = 8;

/** One for each run of text that has only stand-ins. */
export function warningsOf(layout: TextLayout, standIns: StandIns, pageAt: (offset: number) => number): PdfWarning[] {
  const { text } = layout;
  const lacksFont = (character: string): boolean => {
    const codePoint = character.codePointAt(0) as number;
    return !isDefaultIgnorable(codePoint) && !/\s/.test(character) && !standIns.fontOf(codePoint);
  };
  const placeOf = placesIn(text);
  return layout.hostRanges.map(({ start, end, reason, message: cause }) => {
    const characters = Array.from(text.slice(start, end));
    const missing = [...new Set(characters)].filter(lacksFont).map(codePointName);
    const names = missing.slice(0, NAMES_SHOWN).join(', ') + (missing.length > NAMES_SHOWN ? ' and others' : '');
    const message = names
      ? `No font has ${names}, so the page shows a box. ${reason.endsWith('private-use') ? cause : 'Add a font for this text.'}`
      : `The text from ${codePointName(characters[0])} is drawn unshaped. ${cause}`;
    return { start, end, ...placeOf(start), page: pageAt(start), message };
  });
}
