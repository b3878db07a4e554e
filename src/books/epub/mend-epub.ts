import { posix } from 'node:path';
import { ARRAY, check, checkOptional, checkOptions, ofType, oneOf } from '../../check.js';
import type { WritingMode } from '../../engine/options.js';
import { remember } from '../../remember.js';
import { WRITING_MODES } from '../writing-mode.js';
import { linkSheets, listInManifest, setPageProgression, sheetOf, writingModeRule } from './additions.js';
import { applyFonts } from './apply-fonts.js';
import { BookFonts, GIVEN_FONT_FILE } from './book-fonts.js';
import { Book, isEpub3, manifestOf } from './book.js';
import { convertBook } from './convert-book.js';
import { textOfDocument } from './document-text.js';
import { type EpubFont, type GivenFont, mendGivenFont, reopenGivenFont } from './given-fonts.js';
import { type EpubFinding, lintDocument } from './lint-book.js';
import { type Page, readPages } from './pages.js';
import { HANGUL_OR_HAN, WantedText, hasEitherScript } from './wanted-text.js';

export interface EpubProgress {
  /** They come in this order. */
  step: 'reading' | 'checking' | 'fonts' | 'writing';
  done: number;
  total: number;
}

export interface EpubOptions {
  /** The files of the publisher's fonts, to mend and use before the default ones. */
  fonts?: readonly (Uint8Array | ArrayBuffer | EpubFont)[];
  /** Converts private-use text. Default: it stays as it is. */
  legacy?: 'auto' | 'menksoft' | 'hanyang';
  /** For the pages that have either script. Default: as the book has it. */
  writingMode?: WritingMode;
  onProgress?(progress: EpubProgress): void;
}

export interface EpubResult {
  /** The very bytes that were given, if the book needs no change. */
  bytes: Uint8Array;
  findings: EpubFinding[];
  /** What could not be done, for people. */
  warnings: string[];
}

/** Beside the package document. All that the manifest lists in it is ours. */
const FOLDER = 'shaped-text-fonts/';
const FONT_SHEET = 'fonts.css';
const WRITING_MODE_SHEET = 'writing-mode.css';
/** In a column, a browser would put it on the left. */
const UNDERLINE_RULE = 'html { -epub-text-underline-position: right; text-underline-position: right; }';

/** A second run keeps the choices of the first, unless it is given others. */
async function earlierChoices(
  book: Book,
  paths: readonly string[],
): Promise<{ fonts: GivenFont[]; mode?: WritingMode }> {
  const fonts: GivenFont[] = [];
  let mode;
  for (const path of paths.filter((listed) => book.archive.has(listed))) {
    const bytes = await book.archive.read(path);
    if (GIVEN_FONT_FILE.test(path)) fonts.push(await reopenGivenFont(path, bytes));
    if (path.endsWith(WRITING_MODE_SHEET)) mode = WRITING_MODES.find((name) => Buffer.from(bytes).includes(name));
  }
  return { fonts, mode };
}

function warningsOf(book: Book, pages: readonly Page[], mode: WritingMode | undefined): string[] {
  const pictures = [...book.documents.values()].filter(
    ({ kind, xml }) => kind === 'picture' && xml.named('text').length > 0 && hasEitherScript(textOfDocument(xml).text),
  );
  const fixed = pages.filter(({ needsFonts, isFixedLayout }) => mode && needsFonts && isFixedLayout);
  const missing = book.packages
    .flatMap(({ xml }) => manifestOf(xml))
    .filter(({ path, type }) => /html|css/.test(type) && !book.archive.has(path));
  const warnings = [
    ...missing.map(({ path }) => `${path} is in the manifest but not in the archive. Check its spelling and case.`),
    ...pictures.map(
      ({ xml }) => `${xml.file.path} is a picture, and cannot use the book's fonts. Put its SVG in the page.`,
    ),
    ...fixed.map(({ xml }) => `${xml.file.path} has a fixed layout, so its writing mode stays.`),
  ];
  if (mode === 'vertical-rl' && !book.packages.every(({ xml }) => isEpub3(xml)))
    warnings.push('EPUB 2 has no page progression, so a reader may turn the pages from left to right.');
  if (book.archive.isChanged && book.archive.has('META-INF/signatures.xml'))
    warnings.push('The signatures in META-INF/signatures.xml no longer hold for the files that were changed.');
  return warnings;
}

function checkArguments(bytes: unknown, options: EpubOptions): void {
  const isBytes = (value: unknown): boolean => value instanceof Uint8Array || value instanceof ArrayBuffer;
  check('The book', bytes, { accepts: isBytes, expected: 'the bytes of its file, in a Uint8Array or an ArrayBuffer' });
  checkOptions(options);
  checkOptional('fonts', options.fonts, ARRAY);
  checkOptional('legacy', options.legacy, oneOf('auto', 'menksoft', 'hanyang'));
  checkOptional('writingMode', options.writingMode, oneOf(...WRITING_MODES));
  checkOptional('onProgress', options.onProgress, ofType('function'));
}

/** Embeds fonts and CSS with which a reader that runs no script draws a book's Mongolian and Old Korean rightly. */
export async function mendEpub(bytes: Uint8Array | ArrayBuffer, options: EpubOptions = {}): Promise<EpubResult> {
  checkArguments(bytes, options);
  const progressOf = (step: EpubProgress['step']) => (done: number, total: number) =>
    options.onProgress?.({ step, done, total });
  const book = await Book.open(bytes instanceof Uint8Array ? bytes : new Uint8Array(bytes), progressOf('reading'));
  const documents = [...book.documents.values()];
  if (options.legacy) convertBook(documents, options.legacy);

  const folder = posix.join(posix.dirname(book.packages[0].xml.file.path), FOLDER);
  const earlierPaths = manifestOf(book.packages[0].xml)
    .map(({ path }) => path)
    .filter((path) => path.startsWith(folder));
  const earlier = await earlierChoices(book, earlierPaths);
  const given = options.fonts?.length ? [] : earlier.fonts;
  for (const font of options.fonts ?? []) given.push(await mendGivenFont(font));
  const findings: EpubFinding[][] = [];
  for (const { xml } of documents) {
    findings.push(
      await lintDocument(
        xml,
        given.map(({ font }) => font),
      ),
    );
    progressOf('checking')(findings.length, documents.length);
  }

  const pages = await readPages(book, folder);
  const mended = pages.filter(({ needsFonts }) => needsFonts);
  const wanted = new WantedText();
  for (const { text } of mended) wanted.addPage(text);
  const fonts = new BookFonts(wanted);
  await fonts.embed(given, progressOf('fonts'));
  const faces = new Set(mended.flatMap(({ sources }) => sources).flatMap((source) => source.faces));
  await fonts.keepPublishersFonts(book, [...faces], folder + FONT_SHEET);
  const { edits, rules } = applyFonts(pages, fonts);

  const { files } = fonts;
  const mode = mended.length > 0 ? (options.writingMode ?? earlier.mode) : undefined;
  if (mended.length > 0) files.set(FONT_SHEET, sheetOf([...fonts.rules, ...rules, UNDERLINE_RULE]));
  if (mode) files.set(WRITING_MODE_SHEET, sheetOf([writingModeRule(mode)]));
  for (const { xml, text, needsFonts, isFixedLayout } of pages) {
    // A Korean book's chapters in modern spelling or in Hanja run the same way as the others.
    const turns = mode && !isFixedLayout && (needsFonts || (wanted.korean.size > 0 && HANGUL_OR_HAN.test(text)));
    const sheets = [...(needsFonts ? [FONT_SHEET] : []), ...(turns ? [WRITING_MODE_SHEET] : [])];
    remember(edits, xml.file, () => []).push(
      ...linkSheets(
        xml,
        folder,
        sheets.map((name) => folder + name),
      ),
    );
  }
  const paths = Array.from(files.keys(), (name) => folder + name);
  for (const { xml } of book.packages)
    edits.set(xml.file, [...listInManifest(xml, folder, paths), ...(mode ? setPageProgression(xml, mode) : [])]);

  for (const [file, changes] of edits) file.edit(changes);
  await book.saveTexts();
  for (const path of earlierPaths) book.archive.remove(path);
  for (const [name, content] of files) await book.archive.write(folder + name, content);
  return {
    bytes: await book.archive.pack(progressOf('writing')),
    findings: findings.flat(),
    warnings: [...fonts.warnings, ...warningsOf(book, pages, mode)],
  };
}
