import { loadDefaultFonts } from '../../default-fonts/load-default-fonts.js';
import type { Font } from '../../font/font.js';
import type { Finding } from '../../lint/finding.js';
import { lint } from '../../lint/lint.js';
import { placesIn } from '../places.js';
import { textOfDocument } from './document-text.js';
import { JAMO, MONGOLIAN, OLD_KOREAN } from './wanted-text.js';
import type { XmlDocument } from './xml.js';

/** A finding of `lint`. Its line and column are those of the file's source. */
export interface EpubFinding extends Pick<Finding, 'rule' | 'line' | 'column' | 'message' | 'suggestion'> {
  /** The path in the archive. */
  file: string;
}

const isOurConcern = (text: string): boolean => [MONGOLIAN, OLD_KOREAN, JAMO].some((script) => script.test(text));

export async function lintDocument(xml: XmlDocument, given: readonly Font[]): Promise<EpubFinding[]> {
  const mapped = textOfDocument(xml, { lineEndsAreSpaces: true });
  const { text } = mapped;
  if (!isOurConcern(text) && !/\p{Private_Use}/u.test(text)) return [];
  const placeOf = placesIn(xml.source);
  return (
    lint(text, { fonts: [...given, ...(await loadDefaultFonts(text))] })
      // Fonts for other scripts are the reader's or the publisher's.
      .filter(({ rule, start, end }) => rule !== 'no-font' || isOurConcern(text.slice(start, end)))
      .map((finding) => ({ finding, offset: mapped.toSource(finding.start) }))
      .sort((a, b) => a.offset - b.offset)
      .map(({ finding: { rule, message, suggestion }, offset }) => ({
        file: xml.file.path,
        ...placeOf(offset),
        rule,
        message,
        suggestion,
      }))
  );
}
