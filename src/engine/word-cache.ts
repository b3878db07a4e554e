import type { Shaper } from '../shaping/shaper.js';
import type { Cell } from './cells.js';
import { Word } from './word.js';

export interface EngineStats {
  /** Words and upright cells that went to the shaper. */
  wordsShaped: number;
  cacheHits: number;
}

/** An entry's fixed cost in memory, as a number of characters. */
const ENTRY_COST = 4;
/** Shelves 0 to 3 hold words, by the spaces around them. */
const FIRST_CELL_SHELF = 4;

type Entry = Word | Cell;
type Generation = Map<Shaper, Map<string, Entry>[]>;

/**
 * Shaped words by shaper (font, script, language, direction and features), neighbouring spaces and text.
 * When the young generation is half the limit it becomes the old one, so what was not used since is dropped.
 */
export class WordCache {
  readonly stats: EngineStats = { wordsShaped: 0, cacheHits: 0 };
  private young: Generation = new Map();
  private old: Generation = new Map();
  private youngSize = 0;

  constructor(private readonly limit: number) {}

  /** Most fonts take no notice of the spaces, and then one entry serves a word wherever it stands. */
  word(shaper: Shaper, text: string, spaceBefore: boolean, spaceAfter: boolean): Word {
    const between = this.wordWith(shaper, text, true, true);
    return between.usedSpace && !(spaceBefore && spaceAfter) ? this.wordWith(shaper, text, spaceBefore, spaceAfter) : between;
  }

  /** `kind` is a small number that tells apart the ways of making a cell with one shaper. */
  cell(shaper: Shaper, kind: number, text: string, make: () => Cell): Cell {
    const shelf = FIRST_CELL_SHELF + kind;
    return (this.find(shaper, shelf, text) ?? this.add(shaper, shelf, text, make())) as Cell;
  }

  private wordWith(shaper: Shaper, text: string, spaceBefore: boolean, spaceAfter: boolean): Word {
    const shelf = Number(spaceBefore) + 2 * Number(spaceAfter);
    const known = this.find(shaper, shelf, text) as Word | undefined;
    if (known) return known;
    const word = Word.fromRun(shaper.shapeWord(text, spaceBefore, spaceAfter), shaper.plan.settings.direction === 'rtl');
    this.add(shaper, shelf, text, word);
    return word;
  }

  private find(shaper: Shaper, shelf: number, text: string): Entry | undefined {
    let entry = this.young.get(shaper)?.[shelf]?.get(text);
    if (!entry) {
      entry = this.old.get(shaper)?.[shelf]?.get(text);
      if (!entry) return undefined;
      this.store(shaper, shelf, text, entry);
    }
    this.stats.cacheHits++;
    return entry;
  }

  private add(shaper: Shaper, shelf: number, text: string, entry: Entry): Entry {
    this.stats.wordsShaped++;
    this.store(shaper, shelf, text, entry);
    return entry;
  }

  private store(shaper: Shaper, shelf: number, text: string, entry: Entry): void {
    const cost = text.length + ENTRY_COST;
    if (cost > this.limit / 2) return;
    if (this.youngSize + cost > this.limit / 2) {
      this.old = this.young;
      this.young = new Map();
      this.youngSize = 0;
    }
    this.youngSize += cost;
    let shelves = this.young.get(shaper);
    if (!shelves) this.young.set(shaper, shelves = []);
    // A substring keeps its whole document alive, so the key is cut from a copy.
    (shelves[shelf] ??= new Map()).set(` ${text}`.slice(1), entry);
  }
}
