import { buffer } from 'node:stream/consumers';
import type { RgbaColor } from 'colord';
import PDFDocument from 'pdfkit';
import { BOOLEAN, STRING, check, checkOptional, checkOptions, checkText, numberFrom } from '../../check.js';
import { loadDefaultFonts } from '../../default-fonts/load-default-fonts.js';
import type { LayoutOptions } from '../../engine/options.js';
import { ShapedTextError } from '../../errors.js';
import { FONTS } from '../../font/check-font.js';
import type { Font } from '../../font/font.js';
import { Paginator } from '../../layout/paginate.js';
import { TextEngine } from '../../layout/text-engine.js';
import type { Line, Page } from '../../layout/types.js';
import { round } from '../../render/decoration-stroke.js';
import { MAX_PDF_PAGES, MAX_PDF_TEXT_LENGTH } from '../limits.js';
import { defaultWritingMode } from '../writing-mode.js';
import { type Length, POINTS_PER_PX, readColor, readLength, readPageSize, textArea } from './page-setup.js';
import { StandIns } from './stand-ins.js';
import { TextWriter } from './text-writer.js';
import { type PdfWarning, warningsOf } from './warnings.js';

export interface PdfOptions extends Pick<
  LayoutOptions,
  'lineHeight' | 'textAlign' | 'textOrientation' | 'language' | 'features' | 'hudumPropagation' | 'showInvisibles'
> {
  /** Default: `vertical-lr` if the first letter is Mongolian, else `horizontal-tb`. */
  writingMode?: LayoutOptions['writingMode'];
  /** Tried before the default fonts. */
  fonts?: readonly Font[];
  /** False uses only `fonts` for the text. */
  defaultFonts?: boolean;
  /** Default: `12pt`. */
  fontSize?: Length;
  /** A name such as `A4` or `A4-landscape`, or a width and height such as `6x9in`. Default: `A5`. */
  pageSize?: string;
  /** One to four lengths, in the order of CSS. Default: `18mm`. */
  margin?: Length;
  /** Default: true. */
  pageNumbers?: boolean;
  /** A CSS colour. Default: black. */
  color?: string;
  background?: string;
  /** For the file's properties. */
  title?: string;
}

export interface PdfResult {
  bytes: Uint8Array;
  pageCount: number;
  warnings: PdfWarning[];
}

/** In px. */
const NUMBER_SIZE = 12;
const NUMBER_ROOM = 3 * NUMBER_SIZE;

function setFill(pdf: PDFKit.PDFDocument, { r, g, b, a }: RgbaColor): void {
  pdf.fillColor([r, g, b], a < 1 ? a : undefined);
}

/** Runs `draw` with the origin at a point of the page, and px for the unit. */
function drawAt(pdf: PDFKit.PDFDocument, x: number, y: number, draw: () => void): void {
  pdf.save().transform(POINTS_PER_PX, 0, 0, POINTS_PER_PX, round(x * POINTS_PER_PX), round(y * POINTS_PER_PX));
  draw();
  pdf.restore();
}

/** Sets plain text on numbered pages. A line feed ends a paragraph. */
export async function renderPdf(text: string, options: PdfOptions = {}): Promise<PdfResult> {
  checkText(text, MAX_PDF_TEXT_LENGTH);
  checkOptions(options);
  const { fonts: given = [], defaultFonts = true, pageNumbers = true, title, language, textAlign } = options;
  const { lineHeight, textOrientation, features, hudumPropagation, showInvisibles } = options;
  check('fonts', given, FONTS);
  check('defaultFonts', defaultFonts, BOOLEAN);
  check('pageNumbers', pageNumbers, BOOLEAN);
  checkOptional('title', title, STRING);
  const color = readColor('The colour', options.color ?? 'black');
  const background = options.background === undefined ? undefined : readColor('The background', options.background);
  const fontSize = readLength('The font size', options.fontSize ?? '12pt');
  check('The font size, in px,', fontSize, numberFrom(1));
  const paper = readPageSize(options.pageSize ?? 'A5');
  const area = textArea(paper, options.margin ?? '18mm', pageNumbers ? NUMBER_ROOM : 0);
  if (Math.min(area.width, area.height) < fontSize)
    throw new ShapedTextError('invalid-option', 'The margins leave no room on the page for text of this size.');

  const writingMode = options.writingMode ?? defaultWritingMode(text);
  const vertical = writingMode !== 'horizontal-tb';
  const fonts = [...given, ...(defaultFonts ? await loadDefaultFonts(text) : [])];
  const numberFonts = [...fonts, ...(await loadDefaultFonts('0'))];
  const standIns = new StandIns(fonts, numberFonts[numberFonts.length - 1], fontSize);
  const engine = new TextEngine({ fonts, measureHostText: (hostText) => standIns.measure(hostText) });
  const layout = engine.layout(text, {
    ...{ lineHeight, textAlign, textOrientation, language, features, hudumPropagation, showInvisibles },
    writingMode,
    fontSize,
    inlineSize: vertical ? area.height : area.width,
    lazy: true,
  });
  const pages = new Paginator(layout, { blockSize: vertical ? area.width : area.height });
  if (pages.page(MAX_PDF_PAGES))
    throw new ShapedTextError('text-too-long', `The text takes more than ${MAX_PDF_PAGES} pages, the limit of a PDF.`);

  const pdf = new PDFDocument({
    autoFirstPage: false,
    // Otherwise it would load Helvetica.
    font: '',
    pdfVersion: '1.7',
    lang: language,
    info: { Creator: 'shaped-text', ...(title && { Title: title }) },
  });
  if (writingMode === 'vertical-rl') {
    const { data: catalog } = (pdf as unknown as { _root: { data: object } })._root;
    Object.assign(catalog, { ViewerPreferences: pdf.ref({ Direction: 'R2L' }) });
  }
  const writer = new TextWriter(pdf);
  const glyphsOf = (line: Line): Line['glyphs'] => standIns.glyphsOf(line);
  const source = { text, fontSize, vertical, justified: textAlign === 'justify', glyphsOf };
  const writeNumber = (number: string): void => {
    const { lines, width, height } = engine.layout(number, { fonts: numberFonts, fontSize: NUMBER_SIZE });
    // An artifact is no part of the text, so screen readers pass over it.
    pdf.markContent('Artifact', { type: 'Pagination' });
    drawAt(pdf, area.x + (area.width - width) / 2, (area.y + area.height + paper.height - height) / 2, () =>
      writer.write(lines, { text: number, fontSize: NUMBER_SIZE, vertical: false, justified: false, glyphsOf }),
    );
    pdf.endMarkedContent();
  };
  const pageCount = pages.count;
  for (let index = 0; index < pageCount; index++) {
    const page = pages.page(index) as Page;
    pdf.addPage({ size: [paper.width, paper.height].map((side) => round(side * POINTS_PER_PX)), margin: 0 });
    if (background) {
      setFill(pdf.save(), background);
      pdf.rect(0, 0, pdf.page.width, pdf.page.height).fill().restore();
    }
    setFill(pdf, color);
    drawAt(pdf, area.x, area.y, () => writer.write(page.lines, source));
    if (pageNumbers) writeNumber(String(index + 1));
  }
  writer.embedFonts();
  pdf.end();
  const warnings = warningsOf(layout, standIns, (offset) => pages.pageAt(offset).index + 1);
  return { bytes: await buffer(pdf), pageCount, warnings };
}
