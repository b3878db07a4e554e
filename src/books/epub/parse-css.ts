import { type CssNode, type SyntaxConfig, fork, tokenTypes } from 'css-tree';

export type CssContext = 'stylesheet' | 'declarationList' | 'value';

/** What we use of css-tree's parser, which its types leave out. */
interface Parser {
  readonly source: string;
  readonly tokenStart: number;
  lookupType(offset: number): number;
  Rule(): CssNode;
}
type NodeParser = { parse(this: Parser): CssNode };

const { EOF, LeftCurlyBracket, RightCurlyBracket, Semicolon } = tokenTypes;
const ENDS_OF_A_DECLARATION: readonly number[] = [EOF, LeftCurlyBracket, RightCurlyBracket, Semicolon];

function startsRule(parser: Parser): boolean {
  let offset = 0;
  while (!ENDS_OF_A_DECLARATION.includes(parser.lookupType(offset))) offset++;
  return parser.lookupType(offset) === LeftCurlyBracket && !parser.source.startsWith('--', parser.tokenStart);
}

/** css-tree takes a nested rule for a declaration, unless it starts with `&`. */
const { parse } = fork((config) => {
  const nodes = (config as { node: Record<string, NodeParser> }).node;
  const Declaration: NodeParser = {
    ...nodes.Declaration,
    parse() {
      return startsRule(this) ? this.Rule() : nodes.Declaration.parse.call(this);
    },
  };
  return { ...config, node: { ...nodes, Declaration } } as SyntaxConfig;
});

/** As tolerant as a browser: what cannot be parsed is passed over. */
export function parseCss(css: string, context: CssContext): CssNode {
  try {
    return parse(css, { context, positions: true, parseCustomProperty: true });
  } catch {
    return { type: 'Raw', value: css };
  }
}
