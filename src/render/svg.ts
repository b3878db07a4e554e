import { OBJECT, SIZE, STRING, check, checkOptional } from '../check.js';
import { ShapedTextError } from '../errors.js';
import type { Font } from '../font/font.js';
import { glyphMatrix, glyphStrokeWidth } from '../layout/ink.js';
import { grow } from '../layout/rectangles.js';
import type { Line, PlacedDecoration, PlacedGlyph, PlacedHostText, Rectangle, TextView } from '../layout/types.js';
import { VIEW } from '../layout/view.js';
import { MAX_SVG_TEXT_LENGTH } from '../limits.js';
import { remember } from '../remember.js';
import { round, strokeOf } from './decoration-stroke.js';

export interface SvgOptions {
  /** For text whose style has no colour. Default: the CSS colour around the picture, or black. */
  color?: string;
  /** Default: none. */
  background?: string;
  /** Room on every side, in px. */
  padding?: number;
  /** The accessible name. Default: the text. */
  label?: string;
}

type Attributes = Record<string, string | number | undefined | false>;

const NOT_IN_XML = /[^\t\n\r -\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu;
const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };
/** Scales are small numbers, so they need more digits than positions. */
const SCALE_DIGITS = 7;

function escape(text: string): string {
  return text.replace(NOT_IN_XML, '\ufffd').replace(/[&<>"]/g, (character) => ENTITIES[character]);
}

function element(name: string, attributes: Attributes, content?: string): string {
  let markup = `<${name}`;
  for (const [key, value] of Object.entries(attributes)) {
    if (value !== undefined && value !== false)
      markup += ` ${key}="${typeof value === 'number' ? round(value) : escape(value)}"`;
  }
  return content === undefined ? `${markup}/>` : `${markup}>${content}</${name}>`;
}

function filledRectangle({ x, y, width, height }: Rectangle, fill: string): string {
  return element('rect', { x, y, width, height, fill });
}

function viewBoxOf({ x, y, width, height }: Rectangle): string {
  return [x, y, width, height].map((value) => round(value)).join(' ');
}

/** An id that follows from the outline, so that pictures inlined in one page cannot take each other's glyphs. */
function idOf(outline: string): string {
  let [first, second] = [0x811c9dc5, outline.length];
  for (let i = 0; i < outline.length; i++) {
    first = Math.imul(first ^ outline.charCodeAt(i), 0x01000193);
    second = (Math.imul(second, 31) + outline.charCodeAt(i)) | 0;
  }
  return `g${(first >>> 0).toString(36)}-${(second >>> 0).toString(36)}`;
}

/** Each outline is written once, and used by reference. */
class GlyphWriter {
  private readonly ids = new Map<Font, Map<number, string>>();
  private readonly outlines = new Map<string, string>();

  get definitions(): string {
    return element('defs', {}, [...this.outlines].map(([id, d]) => element('path', { id, d })).join(''));
  }

  use(glyph: PlacedGlyph): string {
    if (glyph.colorParts) {
      // A nested picture clips what is in it, and needs no id.
      return glyph.colorParts
        .map(({ color, ...area }) =>
          element('svg', { ...area, viewBox: viewBoxOf(area) }, this.use({ ...glyph, color, colorParts: undefined })),
        )
        .join('');
    }
    const id = this.define(glyph);
    if (!id) return '';
    const matrix = glyphMatrix(glyph).map((value, index) => round(value, index < 4 ? SCALE_DIGITS : undefined));
    const { color, syntheticBold } = glyph;
    return element('use', {
      href: `#${id}`,
      transform: `matrix(${matrix.join(' ')})`,
      fill: color,
      stroke: syntheticBold && (color ?? 'currentColor'),
      'stroke-width': syntheticBold && glyphStrokeWidth(glyph),
    });
  }

  private define({ font, id: glyphId }: PlacedGlyph): string {
    return remember(
      remember(this.ids, font, () => new Map<number, string>()),
      glyphId,
      () => {
        const outline = font.outline(glyphId);
        const id = outline && idOf(outline);
        if (id) this.outlines.set(id, outline);
        return id;
      },
    );
  }
}

/** The font goes in presentation attributes, as a strict Content-Security-Policy forbids `style`. */
function hostTextMarkup({ text, font, fontSize, color, x, y, sideways, rightToLeft }: PlacedHostText): string {
  const [, italic, weight, family] = /^(italic )?(?:(\S+) )?\S+px (.*)$/s.exec(font) ?? [];
  return element(
    'text',
    {
      transform: `translate(${round(x)} ${round(y)})${sideways ? ' rotate(90)' : ''}`,
      'font-family': family,
      'font-size': fontSize,
      'font-weight': weight,
      'font-style': italic && 'italic',
      'text-anchor': 'middle',
      'writing-mode': 'lr-tb',
      direction: rightToLeft ? 'rtl' : 'ltr',
      fill: color,
    },
    escape(text),
  );
}

function decorationMarkup(decoration: PlacedDecoration): string {
  const { path, width, dashes } = strokeOf(decoration);
  return element('path', {
    d: path,
    fill: 'none',
    stroke: decoration.color ?? 'currentColor',
    'stroke-width': width,
    'stroke-dasharray': dashes.length > 0 && dashes.map((dash) => round(dash)).join(' '),
  });
}

function lineMarkup(line: Line, writer: GlyphWriter): string {
  const { decorations } = line;
  return [
    ...decorations.filter((decoration) => decoration.line !== 'line-through').map(decorationMarkup),
    ...[...line.glyphs, ...line.rubyGlyphs].map((glyph) => writer.use(glyph)),
    ...line.hostTexts.map(hostTextMarkup),
    ...decorations.filter((decoration) => decoration.line === 'line-through').map(decorationMarkup),
  ].join('');
}

/** A self-contained picture of a layout, slice or page, in the same coordinates. It grows where ink lies outside them. */
export function toSvg(view: TextView, options: SvgOptions = {}): string {
  check('The view', view, VIEW);
  check('The SVG options', options, OBJECT);
  if (view.end - view.start > MAX_SVG_TEXT_LENGTH) {
    throw new ShapedTextError(
      'text-too-long',
      `One SVG picture holds at most ${MAX_SVG_TEXT_LENGTH} characters. Draw pages or slices.`,
    );
  }
  const { color, background, padding = 0, label = view.text } = options;
  check('padding', padding, SIZE);
  for (const [name, value] of Object.entries({ color, background, label })) checkOptional(name, value, STRING);
  const ink = view.inkBounds;
  const area = grow(ink, padding);
  const writer = new GlyphWriter();
  const backgrounds = view.lines.flatMap((line) =>
    line.backgrounds.map((placed) => filledRectangle(placed, placed.color)),
  );
  const lines = view.lines.map((line) => `${lineMarkup(line, writer)}\n`);
  return element(
    'svg',
    {
      xmlns: 'http://www.w3.org/2000/svg',
      width: area.width,
      height: area.height,
      viewBox: viewBoxOf(area),
      role: 'img',
      color,
      fill: 'currentColor',
      'stroke-linejoin': 'round',
    },
    [
      element('title', {}, escape(label)),
      writer.definitions,
      background ? filledRectangle(area, background) : '',
      ...backgrounds,
      '\n',
      ...lines,
    ].join(''),
  );
}
