import { lastAtMost } from '../../search.js';
import type { Edit } from './text-file.js';

/** Characters as they are written in a file, or what one entity there stands for. */
export type WrittenText = Edit;

const isLiteral = ({ start, end, text }: WrittenText): boolean => end - start === text.length;

/** Text put together from pieces of a file, which knows where each of its characters is written. */
export class MappedText {
  readonly text: string;
  /** Where each piece starts in `text`. */
  private readonly offsets: number[];

  constructor(private readonly pieces: readonly WrittenText[]) {
    let length = 0;
    this.offsets = pieces.map(({ text }) => (length += text.length) - text.length);
    this.text = pieces.map(({ text }) => text).join('');
  }

  toSource(offset: number): number {
    const index = lastAtMost(this.pieces.length, offset, (at) => this.offsets[at]);
    const [piece, within] = [this.pieces[index], offset - this.offsets[index]];
    if (within >= piece.text.length) return piece.end;
    return piece.start + (isLiteral(piece) ? within : 0);
  }

  /** The same edits, as edits of the file. Their texts must need no escaping. */
  toSourceEdits(edits: readonly Edit[]): Edit[] {
    return edits.map(({ start, end, text }) => ({ start: this.toSource(start), end: this.toSource(end), text }));
  }

  /** Edits of the file for the pieces whose range of `text` gets another text. */
  rewrite(textOf: (start: number, end: number) => string): Edit[] {
    return this.pieces.flatMap((piece, index) => {
      const text = textOf(this.offsets[index], this.offsets[index] + piece.text.length);
      return text === piece.text ? [] : { ...piece, text };
    });
  }
}
