import type { Font } from '../font/font.js';
import { GlyphBuffer } from '../opentype/glyph-buffer.js';
import { GlyphFlag } from '../opentype/glyph-flags.js';
import { LookupPass } from '../opentype/lookup-pass.js';
import { GlyphPositions } from '../opentype/glyph-positions.js';
import type { Plan } from './plan.js';
import { flagsOf, markOrderOf } from './character-classes.js';

/** A run (text in one font, script and direction) while it is being shaped. The buffers are reused from run to run. */
export class ShapingRun {
  readonly buffer = new GlyphBuffer();
  readonly positions = new GlyphPositions();
  readonly pass = new LookupPass(this.buffer, this.positions);
  font!: Font;
  plan!: Plan;
  text = '';
  /** The flags of all the run's characters together, so that stages with nothing to do can be skipped. */
  seenFlags = 0;
  /** The text was given the opposite direction to its script's, so the buffer holds its clusters in reverse order. */
  isTurned = false;

  /** Makes the glyph at `index` stand for a character. */
  setCharacter(index: number, codePoint: number): void {
    const { buffer } = this;
    const slot = buffer.slot(index);
    const flags = flagsOf(codePoint);
    buffer.codePoints[slot] = codePoint;
    buffer.flags[slot] = flags;
    buffer.combiningClasses[slot] = flags & GlyphFlag.combining ? markOrderOf(codePoint) : 0;
    this.seenFlags |= flags;
  }

  /** 0 past the end. */
  characterAt(index: number): number {
    const { buffer } = this;
    return index < buffer.length ? buffer.codePoints[buffer.slot(index)] : 0;
  }

  /** Adds a character to the cluster of the one at `index`, right after it. */
  insertAfter(index: number, codePoint: number): void {
    this.buffer.duplicate(index);
    this.setCharacter(index + 1, codePoint);
  }

  insertBefore(index: number, codePoint: number): void {
    this.buffer.duplicate(index);
    this.setCharacter(index, codePoint);
  }
}
