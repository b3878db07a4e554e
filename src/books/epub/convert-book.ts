import { type LegacyOptions, convertLegacy } from '../../legacy/convert.js';
import type { BookDocument } from './book.js';
import { textOfDocument } from './document-text.js';
import { XmlDocument } from './xml.js';

const asReference = (character: string): string => `&#x${(character.codePointAt(0) as number).toString(16)};`;

/** Converts all documents as one text, so that `auto` tells a short title by the chapters. Markup stays where it is. */
export function convertBook(documents: readonly BookDocument[], from: LegacyOptions['from']): void {
  const texts = documents.map(({ xml }) => textOfDocument(xml));
  const { text, fromSource } = convertLegacy(texts.map((mapped) => mapped.text).join(''), { from });
  let base = 0;
  documents.forEach((document, index) => {
    const { file, source } = document.xml;
    const edits = texts[index].rewrite((start, end) => text.slice(fromSource(base + start), fromSource(base + end)));
    base += texts[index].text.length;
    if (edits.length === 0) return;
    for (const edit of edits) {
      // What an entity stood for may hold markup's characters, and a code page lacks the new letters.
      if (source[edit.start] === '&' && source[edit.end - 1] === ';')
        edit.text = edit.text.replace(/[&<"']/g, asReference);
      if (!file.isUnicode) edit.text = edit.text.replace(/\P{ASCII}/gu, asReference);
    }
    file.edit(edits);
    document.xml = new XmlDocument(file);
  });
}
