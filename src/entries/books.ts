export { ShapedTextError } from '../errors.js';
export { type PdfOptions, type PdfResult, renderPdf } from '../books/pdf/render-pdf.js';
export type { PdfWarning } from '../books/pdf/warnings.js';
