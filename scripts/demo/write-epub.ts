// Writes EPUB 3 files.
import { strToU8, zipSync, type Zippable } from 'fflate';
import { escapeHtml } from './page-frame.js';

export interface Chapter {
  /** Its file's name, without `.xhtml`. */
  name: string;
  title: string;
  language: string;
  /** XHTML. */
  body: string;
}

export interface Book {
  title: string;
  chapters: readonly Chapter[];
  /** Style sheets, which every chapter links, and images, by file name. */
  resources: Readonly<Record<string, string>>;
}

const XML = '<?xml version="1.0" encoding="utf-8"?>\n';
const MEDIA_TYPES: Readonly<Record<string, string>> = {
  css: 'text/css',
  js: 'text/javascript',
  svg: 'image/svg+xml',
  xhtml: 'application/xhtml+xml',
};
/** A fixed date makes every build give the same bytes. */
const MODIFIED = '2026-01-01T12:00:00Z';

function xhtml({ name, title, language, body }: Chapter, sheets: readonly string[]): string {
  return `${XML}<html xmlns="http://www.w3.org/1999/xhtml" xmlns:epub="http://www.idpf.org/2007/ops" xml:lang="${language}" class="${name}">
<head><title>${escapeHtml(title)}</title>${sheets.map((sheet) => `<link rel="stylesheet" href="${sheet}"/>`).join('')}</head>
<body>${body}</body>
</html>`;
}

function packageDocument({ title, chapters }: Book, files: readonly string[]): string {
  const items = files.map((file) => {
    const type = MEDIA_TYPES[file.slice(file.lastIndexOf('.') + 1)];
    return `<item id="${file}" href="${file}" media-type="${type}"${file === 'contents.xhtml' ? ' properties="nav"' : ''}/>`;
  });
  return `${XML}<package xmlns="http://www.idpf.org/2007/opf" version="3.0" unique-identifier="identifier">
<metadata xmlns:dc="http://purl.org/dc/elements/1.1/">
<dc:identifier id="identifier">shaped-text: ${escapeHtml(title)}</dc:identifier><dc:title>${escapeHtml(title)}</dc:title>
<dc:language>mul</dc:language><meta property="dcterms:modified">${MODIFIED}</meta>
</metadata>
<manifest>${items.join('\n')}</manifest>
<spine>${chapters.map(({ name }) => `<itemref idref="${name}.xhtml"/>`).join('')}</spine>
</package>`;
}

export function writeEpub(book: Book): Uint8Array {
  const sheets = Object.keys(book.resources).filter((file) => file.endsWith('.css'));
  const links = book.chapters.map(({ name, title }) => `<li><a href="${name}.xhtml">${escapeHtml(title)}</a></li>`);
  const contents = {
    name: 'contents',
    title: 'Contents',
    language: 'en',
    body: `<nav epub:type="toc"><ol>${links.join('')}</ol></nav>`,
  };
  const files = {
    ...book.resources,
    ...Object.fromEntries(
      [contents, ...book.chapters].map((chapter) => [`${chapter.name}.xhtml`, xhtml(chapter, sheets)]),
    ),
  };
  const archive: Zippable = {
    // It must come first, and uncompressed.
    mimetype: [strToU8('application/epub+zip'), { level: 0 }],
    'META-INF/container.xml':
      strToU8(`${XML}<container xmlns="urn:oasis:names:tc:opendocument:xmlns:container" version="1.0">
<rootfiles><rootfile full-path="book/package.opf" media-type="application/oebps-package+xml"/></rootfiles></container>`),
    'book/package.opf': strToU8(packageDocument(book, Object.keys(files))),
  };
  for (const [file, text] of Object.entries(files)) archive[`book/${file}`] = strToU8(text);
  return zipSync(archive, { mtime: MODIFIED });
}
