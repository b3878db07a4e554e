import { firstPassing } from '../search.js';
import type { ShapedRun } from '../shaping/shaper.js';

/** A glyph is two numbers: its cluster times `ID_RANGE` plus its id, and the pen after it. */
const CLUSTER_AND_ID = 0;
const PEN_AFTER = 1;
const STRIDE = 2;
const ID_RANGE = 0x10000;

/** A glyph as `Word.of` takes it. */
export interface WordGlyph {
  id: number;
  cluster: number;
  advance: number;
  xOffset: number;
  yOffset: number;
}

/** Shaped text, in font units and in the order of its characters. It does not depend on size, so layouts share it. */
export class Word {
  /** The font reached across the space on that side, so the word is exact only when shaped with its neighbour. */
  dependsOnBefore = false;
  dependsOnAfter = false;
  /** False if the word shapes alike with and without spaces around it. */
  usedSpace = false;
  readonly advance: number;
  private readonly lastCluster: number;
  private ordinals: number[] | undefined;

  /** Most words have no offsets. */
  private constructor(
    private readonly glyphs: readonly number[],
    private readonly offsets?: readonly number[],
  ) {
    this.advance = this.penBefore(this.length);
    this.lastCluster = glyphs.length ? this.cluster(this.length - 1) : -1;
  }

  static fromRun(run: ShapedRun, rightToLeft: boolean): Word {
    const { length } = run;
    const glyphs = new Array<number>(length * STRIDE);
    let offsets: number[] | undefined;
    for (let index = 0, pen = 0; index < length; index++) {
      const source = rightToLeft ? length - 1 - index : index;
      glyphs[index * STRIDE + CLUSTER_AND_ID] = run.clusters[source] * ID_RANGE + run.ids[source];
      glyphs[index * STRIDE + PEN_AFTER] = pen += run.xAdvances[source] - run.yAdvances[source];
      if (run.xOffsets[source] || run.yOffsets[source]) {
        offsets ??= new Array<number>(2 * length).fill(0);
        offsets[2 * index] = run.xOffsets[source];
        offsets[2 * index + 1] = run.yOffsets[source];
      }
    }
    const word = new Word(glyphs, offsets);
    word.dependsOnBefore = run.dependsOnBefore;
    word.dependsOnAfter = run.dependsOnAfter;
    word.usedSpace = run.usedSpace;
    return word;
  }

  static of(glyphs: readonly WordGlyph[]): Word {
    let pen = 0;
    return new Word(
      glyphs.flatMap(({ id, cluster, advance }) => [cluster * ID_RANGE + id, (pen += advance)]),
      glyphs.flatMap(({ xOffset, yOffset }) => [xOffset, yOffset]),
    );
  }

  /** Glyph 0 stands in for each cluster. */
  static withoutGlyphs(clusters: readonly number[], advances: readonly number[]): Word {
    const glyphs = new Array<number>(clusters.length * STRIDE);
    for (let index = 0, pen = 0; index < clusters.length; index++) {
      glyphs[index * STRIDE + CLUSTER_AND_ID] = clusters[index] * ID_RANGE;
      glyphs[index * STRIDE + PEN_AFTER] = pen += advances[index];
    }
    return new Word(glyphs);
  }

  get length(): number {
    return this.glyphs.length / STRIDE;
  }

  id(index: number): number {
    return this.glyphs[index * STRIDE + CLUSTER_AND_ID] & (ID_RANGE - 1);
  }

  cluster(index: number): number {
    return (this.glyphs[index * STRIDE + CLUSTER_AND_ID] / ID_RANGE) | 0;
  }

  penBefore(index: number): number {
    return index ? this.glyphs[(index - 1) * STRIDE + PEN_AFTER] : 0;
  }

  xOffset(index: number): number {
    return this.offsets ? this.offsets[2 * index] : 0;
  }

  yOffset(index: number): number {
    return this.offsets ? this.offsets[2 * index + 1] : 0;
  }

  /** The first glyph of the characters from an offset on, or `length`. */
  glyphAt(offset: number): number {
    if (offset <= 0) return 0;
    return offset > this.lastCluster
      ? this.length
      : firstPassing(this.length, (index) => this.cluster(index) >= offset);
  }

  /** Whether a range of its text holds all its glyphs. */
  liesWithin(start: number, end: number): boolean {
    return start <= 0 && end > this.lastCluster;
  }

  startsCluster(offset: number): boolean {
    const index = this.glyphAt(offset);
    return index < this.length && this.cluster(index) === offset;
  }

  /** How much of a ligature's length is for its characters from an offset on. `end` is the end of the word's text. */
  shareFrom(offset: number, end: number): number {
    const next = this.glyphAt(offset);
    const clusterEnd = next < this.length ? this.cluster(next) : end;
    if (next === 0 || clusterEnd <= offset) return 0;
    const clusterStart = this.cluster(next - 1);
    const advance = this.penBefore(next) - this.penBefore(this.glyphAt(clusterStart));
    return (advance * (clusterEnd - offset)) / (clusterEnd - clusterStart);
  }

  /** How many clusters that take up room end before a glyph. Each of them is followed by letter spacing. */
  spacedClustersBefore(index: number): number {
    if (!this.ordinals) {
      this.ordinals = [0];
      for (let next = 1, count = 0, pen = 0; next <= this.length; next++) {
        if ((next === this.length || this.cluster(next) !== this.cluster(next - 1)) && this.penBefore(next) !== pen) {
          pen = this.penBefore(next);
          count++;
        }
        this.ordinals.push(count);
      }
    }
    return this.ordinals[index];
  }
}

export const EMPTY_WORD = Word.of([]);
