export { ShapedTextError } from '../errors.js';
export { type PdfOptions, type PdfResult, renderPdf } from '../books/pdf/render-pdf.js';
export type { PdfWarning } from '../books/pdf/warnings.js';
export type { EpubFont } from '../books/epub/given-fonts.js';
export type { EpubFinding } from '../books/epub/lint-book.js';
export { type EpubOptions, type EpubProgress, type EpubResult, mendEpub } from '../books/epub/mend-epub.js';
