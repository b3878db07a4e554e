// Converts the source of an HTML or XML document, where codes may be written as character references.
import { convertLegacy, type LegacyOptions, type UnconvertedRange } from './convert.js';
import { isPrivateUse } from './runs.js';

const REFERENCE = /&#(?:x0*([\da-f]{4})|0*(\d{5}));/gi;
const DECLARED_ENCODING = /(^\ufeff?<\?xml\s[^<>]*?encoding|<meta\s[^<>]*?charset)(\s*=\s*["']?)([\w.:-]+)/gi;
/** Browsers look for a declaration in the first 1,024 bytes, and many pages have it somewhat later. */
const HEAD_LENGTH = 8192;

/** A reference that was replaced by its character, which then lies at `offset`. */
interface Reference {
  offset: number;
  written: string;
}

function resolveReferences(markup: string): { text: string; references: Reference[] } {
  const references: Reference[] = [];
  let removed = 0;
  const text = markup.replace(REFERENCE, (written, hexadecimal: string | undefined, decimal: string, at: number) => {
    const code = hexadecimal ? parseInt(hexadecimal, 16) : Number(decimal);
    if (!isPrivateUse(code)) return written;
    references.push({ offset: at - removed, written });
    removed += written.length - 1;
    return String.fromCharCode(code);
  });
  return { text, references };
}

/** A reference that is not converted stays a reference. `unconverted` counts in `source`, where each is one character. */
export function convertMarkup(
  markup: string,
  options: LegacyOptions,
): { source: string; text: string; unconverted: UnconvertedRange[] } {
  const { text: source, references } = resolveReferences(markup);
  const { text: converted, fromSource, unconverted } = convertLegacy(source, options);
  let text = '';
  let copied = 0;
  for (const { offset, written } of references) {
    const [start, end] = [fromSource(offset), fromSource(offset + 1)];
    if (converted.slice(start, end) !== source[offset]) continue;
    text += converted.slice(copied, start) + written;
    copied = end;
  }
  return { source, text: text + converted.slice(copied), unconverted };
}

/** A document that is written as UTF-8 and declares another encoding would be garbled. */
export function declareUtf8(markup: string): string {
  const head = markup
    .slice(0, HEAD_LENGTH)
    .replace(DECLARED_ENCODING, (whole, name: string, equals: string, value: string) =>
      /^utf-?8$/i.test(value) ? whole : `${name}${equals}UTF-8`,
    );
  return head + markup.slice(HEAD_LENGTH);
}
