// Lines to PDF's text operators. A column is written as a line that is turned a quarter.
import type { Font } from '../../font/font.js';
import type { Line, PlacedGlyph } from '../../layout/types.js';
import { round } from '../../render/decoration-stroke.js';
import { CellFont, type Part } from './cell-font.js';
import { type Cell, type CellSource, cellsOf } from './cells.js';
import { ASCENT, DESCENT, UNITS_PER_EM } from './truetype.js';

export interface TextSource extends CellSource {
  justified: boolean;
  glyphsOf(line: Line): readonly PlacedGlyph[];
}

interface Character {
  font: CellFont;
  /** Its two bytes, as they stand in a PDF string. */
  code: string;
}

/** A line's glyphs, and what turns their places into the units of a font. */
interface Frame {
  glyphs: readonly PlacedGlyph[];
  baseline: number;
  scale: number;
  vertical: boolean;
}

type Key = number | Font;

/** A node of a trie over all that describes a cell, so that looking one up builds no key. Most nodes have one child. */
class Node {
  character: Character | undefined;
  private first: Node | undefined;
  private others: Map<Key, Node> | undefined;

  constructor(private readonly key?: Key) {}

  child(key: Key): Node {
    if ((this.first ??= new Node(key)).key === key) return this.first;
    let child = (this.others ??= new Map()).get(key);
    if (!child) this.others.set(key, (child = new Node(key)));
    return child;
  }
}

/** In font units. Stretched cells are rounded down to this, or each justified line would need characters of its own. */
const JUSTIFIED_STEP = UNITS_PER_EM / 20;
/** In font units: how far rounded advances may carry the pen from the layout before it is put right. */
const MOST_DRIFT = 2;
/** Parts a cell's text from its glyphs in the trie. */
const END_OF_TEXT = -1;

const escape = (code: number): string =>
  String.fromCharCode(code >> 8, code & 0xff).replace(/[()\\\r\n]/g, (byte) =>
    byte === '\r' ? '\\r' : byte === '\n' ? '\\n' : `\\${byte}`,
  );

export class TextWriter {
  private readonly fonts: CellFont[] = [];
  /** The font of each family that still has room. The default fonts are hundreds of files, but three families. */
  private readonly openFonts = new Map<string, CellFont>();
  private readonly characters = new Node();

  constructor(private readonly pdf: PDFKit.PDFDocument) {}

  /** Draws on the current page, in the coordinates of the lines. */
  write(lines: readonly Line[], source: TextSource): void {
    const operators = lines.map((line) => this.operatorsOf(line, source)).join('');
    this.pdf.addContent(Buffer.from(`BT\n${operators}ET\n`, 'latin1') as unknown as string);
  }

  embedFonts(): void {
    for (const font of this.fonts) font.embed();
  }

  private operatorsOf(line: Line, source: TextSource): string {
    const { fontSize, vertical, justified } = source;
    const { cells, glyphs } = cellsOf(line, source.glyphsOf(line), source);
    if (cells.length === 0) return '';
    const scale = UNITS_PER_EM / fontSize;
    // A viewer marks selected text from the font's descent to its ascent, so those are centred on a column.
    const baseline = line.baseline - (vertical ? (ASCENT + DESCENT) / 2 / scale : 0);
    const start = cells[0].position;
    const matrix = vertical ? [0, 1, 1, 0, baseline, start] : [1, 0, 0, -1, start, baseline];
    let operators = `${matrix.map((value) => round(value)).join(' ')} Tm`;
    let font: CellFont | undefined;
    const frame = { glyphs, baseline, scale, vertical };
    let pen = 0;
    for (const cell of cells) {
      const step = justified && cell.endsSegment ? JUSTIFIED_STEP : 1;
      const advance = step * Math.floor(Math.round(cell.advance * scale) / step);
      const character = this.characterFor(cell, advance, frame);
      if (character.font !== font) {
        operators += `${font ? ')]TJ' : ''}/${character.font.key} ${round(fontSize, 5)} Tf[(`;
        font = character.font;
        this.pdf.page.fonts[font.key] = font.reference;
      }
      const drift = Math.round(pen - (cell.position - start) * scale);
      if (Math.abs(drift) > MOST_DRIFT) {
        operators += `)${(1000 * drift) / UNITS_PER_EM}(`;
        pen -= drift;
      }
      operators += character.code;
      pen += advance;
    }
    return `${operators})]TJ\n`;
  }

  private characterFor(cell: Cell, advance: number, frame: Frame): Character {
    const { text, firstGlyph, endGlyph } = cell;
    let node = this.characters;
    for (let index = 0; index < text.length; index++) node = node.child(text.charCodeAt(index));
    node = node.child(END_OF_TEXT - advance);
    for (let index = firstGlyph; index < endGlyph; index++) {
      const { font, id, upright, x, y } = partOf(cell, index, frame);
      node = node
        .child(font)
        .child(2 * id + Number(upright))
        .child(x * 0x10000 + y);
    }
    return (node.character ??= this.newCharacter(cell, advance, frame));
  }

  private newCharacter(cell: Cell, advance: number, frame: Frame): Character {
    const { text, firstGlyph, endGlyph } = cell;
    const parts = Array.from({ length: endGlyph - firstGlyph }, (_, index) => partOf(cell, firstGlyph + index, frame));
    const font = this.fontFor(parts);
    return { font, code: escape(font.add(text, advance, parts)) };
  }

  private fontFor(parts: readonly Part[]): CellFont {
    const family = parts[0]?.font.familyName ?? this.openFonts.keys().next().value ?? '';
    let font = this.openFonts.get(family);
    if (!font?.hasRoomFor(parts)) {
      font = new CellFont(this.pdf, `F${this.fonts.length}`, family);
      this.fonts.push(font);
      this.openFonts.set(family, font);
    }
    return font;
  }
}

function partOf({ position }: Cell, index: number, { glyphs, baseline, scale, vertical }: Frame): Part {
  const { font, id, x, y, sideways } = glyphs[index];
  return {
    font,
    id,
    upright: vertical && !sideways,
    x: Math.round(((vertical ? y : x) - position) * scale) | 0,
    y: Math.round((vertical ? x - baseline : baseline - y) * scale) | 0,
  };
}
