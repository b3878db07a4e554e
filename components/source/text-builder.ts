import type { WhiteSpace } from './css-to-style.js';
import type { Stretch } from './offset-map.js';

export const LINE_SEPARATOR = '\u2028';
/** Stands for an image, a control or another element that has no text of ours. */
export const BOX = '\uFFFC';

/** The white space that needs work. Single spaces between words, the bulk of any text, do not. */
const COLLAPSIBLE = /^[ \t\n\r]+|[ \t\n\r]{2,}|[\t\n\r]| $/g;
const LINE_FEED = /\r?\n|\r/g;

type Source = Pick<Stretch, 'node' | 'nodeOffset' | 'position'>;

/** Text nodes known to have no such white space. A long text is searched again only where it was edited. */
const tidyTexts = new WeakMap<Text, string>();

/** Joins text nodes into paragraphs, collapses white space as CSS does, and notes where each character came from. */
export class TextBuilder {
  readonly stretches: Stretch[] = [];
  length = 0;
  private readonly parts: string[] = [];
  private lastCharacter = '\n';
  /** A space counts only once something follows it on its line. */
  private heldSpace: Source | undefined;

  /** The whole text. The end of its last paragraph starts no further line. */
  finish(): string {
    const text = this.parts.join('');
    return /^[^\n]\n$/.test(text.slice(-2)) ? text.slice(0, -1) : text;
  }

  /** Where the next character will stand. */
  get nextOffset(): number {
    return this.length + (this.heldSpace ? 1 : 0);
  }

  /** `lineFeed` is what a kept line feed becomes. */
  addTextNode(node: Text, position: number, { keepsSpaces, keepsLineFeeds }: WhiteSpace, lineFeed = '\n'): void {
    const { data } = node;
    const at = (nodeOffset: number): Source => ({ node, nodeOffset, position: position + nodeOffset });
    if (tidyTexts.get(node) === data) return this.add(data, at(0));
    let done = 0;
    for (const { 0: space, index = 0 } of data.matchAll(keepsSpaces ? LINE_FEED : COLLAPSIBLE)) {
      this.add(data.slice(done, index), at(done));
      done = index + space.length;
      const breaks = keepsLineFeeds ? Array.from(space.matchAll(LINE_FEED)) : [];
      for (const found of breaks) this.addBreak(lineFeed, at(index + (found.index ?? 0)));
      const isAtLineStart = this.lastCharacter === '\n' || this.lastCharacter === LINE_SEPARATOR;
      if (breaks.length === 0 && !isAtLineStart) this.heldSpace ??= at(index);
    }
    this.add(data.slice(done), at(done));
    if (done === 0 && !keepsSpaces) tidyTexts.set(node, data);
  }

  add(text: string, source?: Source): void {
    if (!text) return;
    if (this.heldSpace) this.addBreak(' ', this.heldSpace);
    this.addBreak(text, source);
  }

  /** It drops a space before it. */
  addBreak(text: string, source?: Source): void {
    const start = this.length;
    this.parts.push(text);
    this.length += text.length;
    this.lastCharacter = text[text.length - 1];
    this.heldSpace = undefined;
    const last = this.stretches[this.stretches.length - 1];
    const goesOn = last?.node === source?.node && last?.end === start;
    if (goesOn && last.nodeOffset + start - last.start === source?.nodeOffset) last.end = this.length;
    else if (source) this.stretches.push({ ...source, start, end: this.length });
  }

  endParagraph(): void {
    if (this.lastCharacter === LINE_SEPARATOR) {
      // A line break at the end of a block starts no further line.
      this.parts.push(`${(this.parts.pop() as string).slice(0, -1)}\n`);
      this.lastCharacter = '\n';
    }
    if (this.lastCharacter !== '\n') this.addBreak('\n');
    this.heldSpace = undefined;
  }
}
