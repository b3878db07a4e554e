import type { SourceRun } from './offset-map.js';

export const LINE_SEPARATOR = '\u2028';
export const BOX = '\uFFFC';

export interface TextRules {
  keepsSpaces: boolean;
  /** What a line feed in the source becomes, or undefined if it is a space. */
  lineFeed: string | undefined;
  /** CSS `text-transform`. */
  transform: string;
}

/** The white space that needs work. Single spaces between words, the bulk of any text, do not. */
const COLLAPSIBLE = /^[ \t\n\r]+|[ \t\n\r]{2,}|[\t\n\r]| $/g;
const LINE_FEED = /\r?\n|\r/g;

/** A change of case that would change the text's length is not made, so that offsets still map to the DOM. */
function transformed(text: string, transform: string): string {
  const pattern = { uppercase: /\p{Ll}/gu, lowercase: /\p{Lu}/gu, capitalize: /(?:^|\s)\p{Ll}/gu }[transform];
  return pattern
    ? text.replace(pattern, (letter) => {
        const changed = transform === 'lowercase' ? letter.toLowerCase() : letter.toUpperCase();
        return changed.length === letter.length ? changed : letter;
      })
    : text;
}

/** Joins text nodes into paragraphs, collapses white space as CSS does, and notes where each character came from. */
export class TextBuilder {
  readonly runs: SourceRun[] = [];
  length = 0;
  private readonly parts: string[] = [];
  private lastCharacter = '\n';
  /** A space counts only once something follows it on its line. */
  private heldSpace: { node: Text; nodeOffset: number } | undefined;

  /** The whole text. The end of its last paragraph starts no further line. */
  finish(): string {
    const text = this.parts.join('');
    return /^[^\n]\n$/.test(text.slice(-2)) ? text.slice(0, -1) : text;
  }

  get atParagraphStart(): boolean {
    return this.lastCharacter === '\n';
  }

  /** Where the next character will stand. */
  get nextOffset(): number {
    return this.length + (this.heldSpace ? 1 : 0);
  }

  addTextNode(node: Text, { keepsSpaces, lineFeed, transform }: TextRules): void {
    const data = transformed(node.data, transform);
    let done = 0;
    for (const { 0: space, index = 0 } of data.matchAll(keepsSpaces ? LINE_FEED : COLLAPSIBLE)) {
      this.add(data.slice(done, index), node, done);
      done = index + space.length;
      const breaks = lineFeed ? Array.from(space.matchAll(LINE_FEED)) : [];
      for (const found of breaks) this.addBreak(lineFeed as string, node, index + (found.index ?? 0));
      if (breaks.length === 0 && !this.atLineStart) this.heldSpace ??= { node, nodeOffset: index };
    }
    this.add(data.slice(done), node, done);
  }

  /** Text without a node is generated, as a list marker is. */
  add(text: string, node?: Text | Element, nodeOffset = 0): void {
    if (!text) return;
    if (this.heldSpace) this.push(' ', this.heldSpace.node, this.heldSpace.nodeOffset);
    this.push(text, node, nodeOffset);
  }

  addBreak(character: string, node: Text | Element, nodeOffset = 0): void {
    this.push(character, node, nodeOffset);
  }

  endParagraph(): void {
    if (this.lastCharacter === LINE_SEPARATOR) {
      // A line break at the end of a block starts no further line.
      this.parts.push(`${(this.parts.pop() as string).slice(0, -1)}\n`);
      this.lastCharacter = '\n';
    }
    if (!this.atParagraphStart) this.push('\n');
    this.heldSpace = undefined;
  }

  private get atLineStart(): boolean {
    return this.atParagraphStart || this.lastCharacter === LINE_SEPARATOR;
  }

  private push(text: string, node?: Text | Element, nodeOffset = 0): void {
    const start = this.length;
    this.parts.push(text);
    this.length += text.length;
    this.lastCharacter = text[text.length - 1];
    this.heldSpace = undefined;
    const last = this.runs[this.runs.length - 1];
    if (!node) return;
    if (last?.node === node && last.end === start && last.nodeOffset + start - last.start === nodeOffset)
      last.end = this.length;
    else this.runs.push({ node, nodeOffset, start, end: this.length });
  }
}
