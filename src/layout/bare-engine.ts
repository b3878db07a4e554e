// The engine without the parts that few pages need (shaping/optional-parts.ts). Await `prepareFor` before giving it text.
import { BOOLEAN, LINE_LENGTH, OBJECT, SIZE, check, checkOptional, checkText, ofType, oneOf } from '../check.js';
import { MeasuredText } from '../engine/measured-text.js';
import type { LayoutOptions, MeasureHostText, ParagraphStyle, Span, TextEngineOptions } from '../engine/options.js';
import { RunFormatTable } from '../engine/run-format.js';
import { StyleTable, type Style } from '../engine/style.js';
import { WordCache, type EngineStats } from '../engine/word-cache.js';
import { FONTS } from '../font/check-font.js';
import type { Font } from '../font/font.js';
import { MAX_LAYOUT_TEXT_LENGTH } from '../limits.js';
import { canResolveLevels, mayReorder } from '../unicode/bidi.js';
import { Flow } from './flow.js';
import { Layout } from './text-layout.js';
import type { TextLayout } from './types.js';

/** Room for 35,000 to 70,000 Mongolian words. */
const DEFAULT_CACHE_SIZE = 1_000_000;
/** Room for a few thousand words, which make up most of any text. */
const LOW_MEMORY_CACHE_SIZE = 80_000;
const WRITING_MODE = oneOf('horizontal-tb', 'vertical-lr', 'vertical-rl');

/**
 * Loads what the engine lacks for a text, or for the replacement and spans of an edit. Gives undefined if it lacks nothing.
 * If loading fails, the promise rejects, and a later call tries again.
 */
export function prepareFor(text: string, options: LayoutOptions = {}): Promise<void> | undefined {
  const styleNeedsParts = ({ direction, hudumPropagation = 'font' }: ParagraphStyle = {}): boolean =>
    direction === 'rtl' || hudumPropagation !== 'font';
  const spanNeedsParts = ({ paragraph, style, ruby }: Span): boolean =>
    styleNeedsParts(paragraph) ||
    styleNeedsParts(style) ||
    styleNeedsParts(ruby?.style) ||
    mayReorder(ruby?.text ?? '');
  if (canResolveLevels() || !(styleNeedsParts(options) || mayReorder(text) || options.spans?.some(spanNeedsParts)))
    return undefined;
  return import('../shaping/optional-parts.js').then(({ addOptionalParts }) => addOptionalParts());
}

/** Lays out text. All layouts of one engine share its cache of shaped words. */
export class TextEngine {
  readonly fonts: readonly Font[];
  readonly stats: Readonly<EngineStats>;
  /** @internal */
  private readonly counts: EngineStats = { wordsShaped: 0, cacheHits: 0 };
  /** @internal */
  private readonly cache: WordCache;
  /** @internal */
  private readonly lowMemoryCache: WordCache;
  /** @internal */
  private readonly measureHostText: MeasureHostText | undefined;
  /** @internal */
  private readonly styles = new Map<string, Style>();
  /** @internal */
  private readonly lineRunFormats = new RunFormatTable(false);
  /** @internal */
  private readonly columnRunFormats = new RunFormatTable(true);
  /**
   * Kept so that laying out the same text at another line length only breaks lines.
   * @internal
   */
  private latest: { text: string; measured: MeasuredText } | undefined;

  constructor(options: TextEngineOptions) {
    check("The engine's options", options, OBJECT);
    const { fonts, measureHostText, cacheSize = DEFAULT_CACHE_SIZE } = options;
    check('fonts', fonts, FONTS);
    check('cacheSize', cacheSize, SIZE);
    checkOptional('measureHostText', measureHostText, ofType('function'));
    this.fonts = [...fonts];
    this.measureHostText = measureHostText;
    this.cache = new WordCache(cacheSize, this.counts);
    this.lowMemoryCache = new WordCache(Math.min(cacheSize, LOW_MEMORY_CACHE_SIZE), this.counts);
    this.stats = this.counts;
  }

  /** A line feed ends a paragraph, and U+2028 a line. */
  layout(text: string, options: LayoutOptions = {}): TextLayout {
    checkText(text, MAX_LAYOUT_TEXT_LENGTH);
    check("The layout's options", options, OBJECT);
    const {
      writingMode = 'horizontal-tb',
      inlineSize = Infinity,
      spans = [],
      lazy = false,
      lowMemory = false,
      fonts = this.fonts,
    } = options;
    check('writingMode', writingMode, WRITING_MODE);
    check('inlineSize', inlineSize, LINE_LENGTH);
    check('lazy', lazy, BOOLEAN);
    check('lowMemory', lowMemory, BOOLEAN);
    const styles = new StyleTable({ ...options, fonts }, this.styles);
    const vertical = writingMode !== 'horizontal-tb';
    const { measureHostText } = this;
    const cache = lowMemory ? this.lowMemoryCache : this.cache;
    const runFormats = vertical ? this.columnRunFormats : this.lineRunFormats;
    const earlier = lowMemory ? undefined : this.reusable(text, styles, vertical);
    if (earlier) this.counts.cacheHits++;
    const measured =
      earlier?.copy(spans) ??
      new MeasuredText(text, spans, styles, { cache, runFormats, measureHostText, hostTextCount: 0 }, lowMemory);
    this.latest = !lowMemory && text.length <= cache.limit ? { text, measured } : undefined;
    return new Layout(new Flow(measured, writingMode, inlineSize, lazy));
  }

  /** @internal */
  private reusable(text: string, styles: StyleTable, vertical: boolean): MeasuredText | undefined {
    if (this.latest?.text !== text) return undefined;
    const { measured } = this.latest;
    return !measured.edited &&
      measured.styles.base.key === styles.base.key &&
      measured.context.runFormats.vertical === vertical
      ? measured
      : undefined;
  }
}
