// Turns text into items: finds its runs and wrap points, then shapes and measures each run in its own way.
import { unlessDamaged } from '../errors.js';
import { remember } from '../remember.js';
import type { Shaper } from '../shaping/shaper.js';
import { NO_BREAK_SPACE, SPACE, TAB } from '../unicode/characters.js';
import { SOFT_HYPHEN, endsLine, endsParagraph, findClusterStarts, findWrapPoints } from './boundaries.js';
import { cellOf, type Cell } from './cells.js';
import { hostWord } from './host-text.js';
import { OBJECT_REPLACEMENT, itemize, type FontRun } from './itemize.js';
import { ItemFlag, ItemList, Items, advanceOf } from './items.js';
import type { MeasureHostText } from './options.js';
import { attachRuby } from './ruby.js';
import { Centering, Mode, type RunFormat, type RunFormatTable } from './run-format.js';
import { shapeWords } from './shape-words.js';
import type { Ruby, StyleRun } from './style-runs.js';
import type { Style } from './style.js';
import type { Typeface } from './typeface.js';
import type { WordCache } from './word-cache.js';
import { EMPTY_WORD, Word } from './word.js';

/** How far above the baseline a standing word begins, in ems: about level with the top of capitals. */
export const STANDING_TOP = 0.8;
/** The room that a standing word takes in its line, in ems. */
export const STANDING_WIDTH = 1.25;
const CENTERINGS = Object.keys(Centering).length;

export interface MeasureContext {
  readonly cache: WordCache;
  readonly runFormats: RunFormatTable;
  readonly measureHostText: MeasureHostText | undefined;
  /** How many pieces of text have been left to the host so far. */
  hostTextCount: number;
}

/** Gives the run format to use in place of a run's own. */
type Adapter = (runFormat: RunFormat) => RunFormat;

/** What comes before a text. */
export interface Entry {
  readonly startsParagraph: boolean;
  /** Its first word follows a space in the same run. */
  readonly afterSpace: boolean;
}

export const PARAGRAPH_START: Entry = { startsParagraph: true, afterSpace: false };

/** The items of a short text in one style, such as a hyphen or an annotation. */
function measureLabel(text: string, style: Style, context: MeasureContext): Items {
  const { list } = new Measurement(text, [{ start: 0, style }], PARAGRAPH_START, context);
  const items = new Items(text, list, list.count);
  list.giveBack();
  return items;
}

export class Measurement {
  readonly list = ItemList.borrow();
  /** Offsets of words that follow a space in their run. */
  private readonly spacedWords: number[] = [];
  private readonly clusterStarts: Uint8Array;
  private readonly wrapPoints: Uint8Array;
  private readonly runs: FontRun[];
  private runIndex = 0;
  private hyphens: Map<Style, Items> | undefined;
  private readonly bases: { ruby: Ruby; first: number; last: number }[] = [];

  constructor(
    private readonly text: string,
    styleRuns: readonly StyleRun[],
    private readonly entry: Entry,
    private readonly context: MeasureContext,
  ) {
    this.clusterStarts = findClusterStarts(text);
    this.wrapPoints = findWrapPoints(text, this.clusterStarts, styleRuns);
    const runs = (this.runs = itemize(text, this.clusterStarts, styleRuns, context.runFormats, entry.startsParagraph));
    for (let first = 0, last = 0; first < runs.length; first = ++last) {
      const { start, runFormat } = runs[first];
      if (runFormat.mode <= Mode.standing) {
        // Size and colour do not change a word's shape, so they do not interrupt its joins.
        while (shapesWith(runFormat, runs[last + 1]?.runFormat)) last++;
        this.addWords(start, runs[last].end, runFormat);
      } else if (runFormat.mode === Mode.blank) {
        this.addBlank(runs[first]);
      } else if (runFormat.hostReason) {
        this.addHostText(start, runs[first].end, runFormat);
      } else {
        this.addCells(runs[first]);
      }
    }
    for (const { ruby, first, last } of this.bases) {
      attachRuby(this.list, first, last, measureLabel(ruby.text, ruby.style, context), context.runFormats.vertical);
    }
  }

  followsSpace(offset: number): boolean {
    return this.spacedWords.lastIndexOf(offset) >= 0;
  }

  private runAt(offset: number): FontRun {
    while (this.runs[this.runIndex].end <= offset) this.runIndex++;
    return this.runs[this.runIndex];
  }

  private isWordSpace(offset: number): boolean {
    const code = this.text.charCodeAt(offset);
    return (
      (code === SPACE || code === NO_BREAK_SPACE) &&
      this.clusterStarts[offset] === 1 &&
      this.clusterStarts[offset + 1] === 1
    );
  }

  private push(
    start: number,
    end: number,
    word: Word,
    wordStart: number,
    runFormat: RunFormat,
    advance: number,
    flags: number,
  ): void {
    const { text, list } = this;
    const run = this.runAt(start);
    if (end === start + 1 && this.isWordSpace(start)) {
      flags |= ItemFlag.stretches | (text.charCodeAt(start) === SPACE ? ItemFlag.hangs : 0);
      advance += runFormat.style.wordSpacing + runFormat.style.letterSpacing - runFormat.letterSpacing;
    }
    if (flags & ItemFlag.wrapAfter && text.charCodeAt(end - 1) === SOFT_HYPHEN) {
      flags |= ItemFlag.hyphenates;
      (list.hyphens ??= new Map()).set(list.count, this.hyphenFor(runFormat.style));
    }
    if (run.inRightToLeftParagraph) flags |= ItemFlag.inRightToLeftParagraph;
    const { ruby } = run.styleRun;
    if (ruby && !(flags & ItemFlag.endsLine)) {
      const base = this.bases[this.bases.length - 1];
      if (base?.ruby === ruby && base.last === list.count - 1) base.last++;
      else this.bases.push({ ruby, first: list.count, last: list.count });
      flags |= ItemFlag.inRuby;
    }
    list.push(start, word, wordStart, runFormat, advance, flags);
  }

  private hyphenFor(style: Style): Items {
    return remember((this.hyphens ??= new Map()), style, () => measureLabel('-', style, this.context));
  }

  private wrapFlag(offset: number): number {
    return this.wrapPoints[offset] * ItemFlag.wrapAfter;
  }

  private addWords(start: number, end: number, runFormat: RunFormat): void {
    const { text, clusterStarts } = this;
    const afterSpace = start === 0 && this.entry.afterSpace;
    const run = { text, clusterStarts, start, end, shaper: runFormat.shaper as Shaper, afterSpace };
    const space = (runFormat.typeface as Typeface).space;
    for (const { word, wordStart, start: from, end: to } of shapeWords(run, this.context.cache)) {
      if (from > start) this.spacedWords.push(from);
      if (!(word instanceof Word)) this.addFailedWord(from, to, runFormat, word);
      else if (runFormat.mode === Mode.standing) this.addStanding(word, wordStart, from, to);
      else this.addWord(word, wordStart, from, to);
      if (to < end) this.addWord(space, to, to, to + 1);
    }
  }

  /** A word on which its font failed goes to a later font of the stack, or else to the host. */
  private addFailedWord(start: number, end: number, runFormat: RunFormat, error: Error): void {
    const {
      text,
      context: { cache, runFormats },
    } = this;
    const { typefaces } = runFormat.style.stack;
    for (const typeface of typefaces.slice(typefaces.indexOf(runFormat.typeface as Typeface) + 1)) {
      const inThatFont = ({ style, mode, script, level, centering }: RunFormat): RunFormat => ({
        ...runFormats.get(style, typeface, mode, script, level, centering),
        failure: error.message,
      });
      const shaper = typeface.coversRange(text, start, end) ? inThatFont(runFormat).shaper : undefined;
      const word = shaper && unlessDamaged(() => cache.word(shaper, text, start, end, false, false));
      if (!word) continue;
      if (runFormat.mode === Mode.standing) this.addStanding(word, start, start, end, inThatFont);
      else this.addWord(word, start, start, end, inThatFont);
      return;
    }
    this.addFailure(start, end, error);
  }

  /** Divides a word at its spaces, wrap points and changes of style. */
  private addWord(word: Word, wordStart: number, start: number, end: number, adapt?: Adapter): void {
    const { wrapPoints } = this;
    // Where the style changes inside a ligature, its characters share its length, at the size at which it is drawn.
    let paddingBefore = 0;
    let ligatureScale = 0;
    for (let from = start, to; from < end; from = to) {
      const run = this.runAt(from);
      const runFormat = adapt ? adapt(run.runFormat) : run.runFormat;
      const limit = this.isWordSpace(from) ? from + 1 : Math.min(end, run.end);
      let wraps: boolean;
      for (to = from + 1; ; to++) {
        // A ligature is not divided.
        wraps = wrapPoints[to] === 1 && (to === end || word.startsCluster(to - wordStart));
        if (wraps || to === limit || this.isWordSpace(to)) break;
      }
      const share = to < end ? word.shareFrom(to - wordStart, end - wordStart) : 0;
      if (share && word.glyphAt(from - wordStart) < word.glyphAt(to - wordStart)) ligatureScale = runFormat.scale;
      const paddingAfter = -share * ligatureScale;
      const own =
        paddingBefore || paddingAfter
          ? { ...runFormat, paddingBefore, paddingAfter, startsInLigature: paddingBefore !== 0 }
          : runFormat;
      const advance = advanceOf(word, runFormat, from - wordStart, to - wordStart) + paddingBefore + paddingAfter;
      this.push(from, to, word, wordStart, own, advance, wraps ? ItemFlag.wrapAfter : 0);
      paddingBefore = share * ligatureScale;
    }
  }

  /** Its pieces in different styles lie one below another, so only the last moves the pen. */
  private addStanding(word: Word, wordStart: number, start: number, end: number, adapt?: Adapter): void {
    for (let from = start, to; from < end; from = to) {
      const run = this.runAt(from);
      const runFormat = adapt ? adapt(run.runFormat) : run.runFormat;
      const { fontSize } = runFormat.style;
      to = Math.min(end, run.end);
      const under = Math.max(runFormat.under, word.advance * runFormat.scale - (STANDING_TOP - 0.25) * fontSize);
      const flags = ItemFlag.atomic | (to === end ? this.wrapFlag(to) : 0);
      this.push(from, to, word, wordStart, { ...runFormat, under }, to === end ? STANDING_WIDTH * fontSize : 0, flags);
    }
  }

  private addCells({ start, end, runFormat }: FontRun): void {
    const variant = Number(runFormat.mode === Mode.combined) * CENTERINGS + runFormat.centering;
    const make = (text: string): Cell => cellOf(text, runFormat);
    for (let from = start, to; from < end; from = to) {
      to = runFormat.mode === Mode.combined ? end : from + 1;
      while (!this.clusterStarts[to]) to++;
      let cell: Cell;
      try {
        cell = this.context.cache.cell(runFormat.shaper as Shaper, variant, this.text, from, to, make);
      } catch (error) {
        this.addFailure(from, to, error);
        continue;
      }
      const { word, scaleX } = cell;
      const reach = cell.reach * runFormat.scale - runFormat.style.baselineShift;
      const own =
        scaleX !== 1 || reach > runFormat.under
          ? { ...runFormat, scaleX, under: Math.max(runFormat.under, reach) }
          : runFormat;
      this.push(
        from,
        to,
        word,
        from,
        own,
        word.advance * runFormat.scale + runFormat.letterSpacing,
        ItemFlag.atomic | this.wrapFlag(to),
      );
    }
  }

  private addFailure(start: number, end: number, error: unknown): void {
    for (let from = start, to; from < end; from = to) {
      const {
        runFormat: { style, script, level, mode },
        end: runEnd,
      } = this.runAt(from);
      to = Math.min(end, runEnd);
      this.addHostText(from, to, this.context.runFormats.failed(style, mode, script, level, error));
    }
  }

  private addHostText(start: number, end: number, runFormat: RunFormat): void {
    this.context.hostTextCount++;
    const upright = runFormat.mode === Mode.hostUpright;
    const stops = upright ? this.clusterStarts : this.wrapPoints;
    for (let from = start, to; from < end; from = to) {
      to = from + 1;
      if (!this.isWordSpace(from)) while (to < end && !stops[to] && !this.isWordSpace(to)) to++;
      const word = hostWord(
        this.text.slice(from, to),
        this.clusterStarts.subarray(from, to),
        runFormat.style,
        upright,
        this.context.measureHostText,
      );
      this.push(from, to, word, from, runFormat, advanceOf(word, runFormat, 0, to - from), this.wrapFlag(to));
    }
  }

  private addBlank({ start, end, runFormat, styleRun: { box } }: FontRun): void {
    const code = this.text.charCodeAt(start);
    const { style } = runFormat;
    let flags = ItemFlag.atomic | this.wrapFlag(end);
    let advance = 0;
    if (endsLine(code)) {
      flags |= ItemFlag.hangs | ItemFlag.endsLine | (endsParagraph(code) ? ItemFlag.endsParagraph : 0);
    } else if (code === TAB) {
      flags |= ItemFlag.hangs | ItemFlag.tab;
      const typeface = style.stack.covering(' ', 0, 1);
      const space = typeface ? typeface.space.advance / typeface.font.unitsPerEm : 0.25;
      advance = style.tabSize * (space * style.fontSize + style.letterSpacing + style.wordSpacing);
    } else if (box && code === OBJECT_REPLACEMENT) {
      // A box stands on a horizontal baseline, and is centred in a column.
      const { vertical } = this.context.runFormats;
      const under = (vertical ? box.width / 2 : 0) - style.baselineShift;
      runFormat = { ...runFormat, box, under, over: (vertical ? box.width : box.height) - under };
      advance = vertical ? box.height : box.width;
    }
    this.push(start, end, EMPTY_WORD, start, runFormat, advance, flags);
  }
}

function shapesWith(first: RunFormat, next: RunFormat | undefined): boolean {
  return next !== undefined && next.shaper === first.shaper && next.mode === first.mode && next.level === first.level;
}
