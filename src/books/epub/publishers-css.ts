// The CSS that applies to a page: in linked and imported sheets, in style elements and in attributes.
import { type CssNode, find, generate, walk } from 'css-tree';
import { resolveAddress } from './archive.js';
import type { Book } from './book.js';
import { familiesIn, nodesOf } from './font-lists.js';
import { MappedText } from './mapped-text.js';
import { type CssContext, parseCss } from './parse-css.js';
import type { TextFile } from './text-file.js';
import type { XmlDocument, XmlElement } from './xml.js';

export interface CssSource {
  file: TextFile;
  css: MappedText;
  tree: CssNode;
  /** The element whose attribute it is. */
  owner?: XmlElement;
  /** The paths of the sheets that it imports. */
  imports: string[];
  faces: PublishersFace[];
  /** The text that its rules generate. */
  generated: { text: string; selectors: CssNode | undefined }[];
}

export interface PublishersFace {
  /** In lower case. */
  family: string;
  path: string;
  /** Such as its weight. */
  descriptors: string[];
}

const NOT_COPIED = /^(font-family|src|unicode-range)$/i;
const MONGOLIAN_DIGITS = '᠐᠑᠒᠓᠔᠕᠖᠗᠘᠙';

export function isSheetLink({ name, attributes }: XmlElement): boolean {
  return name === 'link' && /\bstylesheet\b/i.test(attributes.rel ?? '');
}

export class PublishersCss {
  private readonly sheets = new Map<string, CssSource>();

  /** Files in `ourFolder` are left out. */
  constructor(
    private readonly book: Book,
    private readonly ourFolder: string,
  ) {}

  /** Pages that share a sheet get the same object for it. */
  async sourcesOf(xml: XmlDocument): Promise<CssSource[]> {
    const { file } = xml;
    const sources = xml.named('style').map((element) => this.read(file, xml.textOf(element), 'stylesheet'));
    for (const owner of xml.elements) {
      const attribute = (name: string): MappedText => new MappedText(xml.piecesOf(owner, name));
      const { style = '', 'font-family': family } = owner.attributes;
      if (/font|all\s*:/i.test(style))
        sources.push({ ...this.read(file, attribute('style'), 'declarationList'), owner });
      if (family) sources.push({ ...this.read(file, attribute('font-family'), 'value'), owner });
    }
    const addresses = [
      ...xml.sheetInstructions.map(({ text }) => text),
      ...xml.elements.filter(isSheetLink).map(({ attributes }) => attributes.href ?? ''),
    ];
    // A set visits what is added while it is walked, and each path once, so sheets may import each other.
    const paths = new Set([...this.pathsOf(addresses, file), ...sources.flatMap(({ imports }) => imports)]);
    for (const path of paths) {
      const sheet = await this.sheet(path);
      if (sheet) sources.push(sheet);
      for (const imported of sheet?.imports ?? []) paths.add(imported);
    }
    return sources;
  }

  private async sheet(path: string): Promise<CssSource | undefined> {
    const file = await this.book.sheet(path);
    if (file && !this.sheets.has(path)) {
      const css = new MappedText([{ start: 0, end: file.source.length, text: file.source }]);
      this.sheets.set(path, this.read(file, css, 'stylesheet'));
    }
    return this.sheets.get(path);
  }

  private pathsOf(addresses: readonly string[], { path: from }: TextFile): string[] {
    return addresses
      .map((address) => resolveAddress(address, from)?.normalize() ?? '')
      .filter((path) => this.book.archive.has(path) && !path.startsWith(this.ourFolder));
  }

  private read(file: TextFile, css: MappedText, context: CssContext): CssSource {
    const source: CssSource = { file, css, tree: parseCss(css.text, context), imports: [], faces: [], generated: [] };
    const firstPath = (nodes: readonly CssNode[]): string[] => {
      const addresses = nodes.flatMap((node) => (node.type === 'Url' || node.type === 'String' ? node.value : []));
      return this.pathsOf(addresses, file).slice(0, 1);
    };
    walk(source.tree, function (node) {
      const text = node.type === 'Declaration' && !/^(font|src)/i.test(node.property) && generatedBy(node.value);
      if (text) source.generated.push({ text, selectors: this.rule?.prelude });
      if (node.type !== 'Atrule') return;
      if (/^import$/i.test(node.name) && node.prelude?.type === 'AtrulePrelude')
        source.imports.push(...firstPath(node.prelude.children.toArray()));
      if (!/^font-face$/i.test(node.name) || !node.block) return;
      const declarations = node.block.children
        .toArray()
        .flatMap((child) => (child.type === 'Declaration' ? child : []));
      const valueOf = (name: string): CssNode[] =>
        declarations
          .filter(({ property }) => property.toLowerCase() === name)
          .map(({ value }) => nodesOf(value))
          .pop() ?? [];
      const descriptors = declarations
        .filter(({ property }) => !NOT_COPIED.test(property))
        .map((other) => generate(other));
      const files = valueOf('src').filter((url) => url.type === 'Url' && !/\.(eot|svg)\b/i.test(url.value));
      for (const path of firstPath(files))
        source.faces.push({ family: familiesIn(valueOf('font-family'))[0], path, descriptors });
    });
    return source;
  }
}

/** The strings of `content`, `quotes` and the like, and the digits of a Mongolian counter. */
function generatedBy(value: CssNode): string {
  const counts = find(value, (node) => node.type === 'Identifier' && node.name === 'mongolian');
  const strings = nodesOf(value).map((node) => (node.type === 'String' ? `${node.value}\n` : ''));
  return strings.join('') + (counts ? MONGOLIAN_DIGITS : '');
}
