// Puts our families first in the lists of a publisher's CSS. No rule of ours could do that and keep the rest of a list.
// The families have only the two scripts, so all other text keeps its font.
import { type CssNode, type Declaration, ident, walk } from 'css-tree';
import { remember } from '../../remember.js';
import type { Edit } from './text-file.js';

/** Names that need no quotes can go into any attribute. */
export const FAMILY_PREFIX = 'shaped-text-book-';
const OUR_FAMILIES = new RegExp(`^(?:${FAMILY_PREFIX}[a-z\\d-]+\\s*,\\s*)*`);
const INHERITING_KEYWORD = /^(inherit|unset|revert|revert-layer)$/i;
const VARIABLE = /(?<=var\(\s*)--[^\s,)]+/gi;
const SYSTEM_FONT = /^(caption|icon|menu|message-box|small-caption|status-bar)$/i;
const SIZE_KEYWORD = /^((x{1,3}-)?(small|large)|medium|smaller|larger)$/i;

export interface FontList {
  /** Where the list starts, and where it does after the families of an earlier run. */
  start: number;
  end: number;
  /** What goes before our families, where they need a declaration of their own. */
  opening?: string;
  /** What follows our families, in place of a value that cannot. */
  rest: string;
  /** In lower case. */
  families: string[];
  /** The custom properties that may add to them. */
  variables: string[];
  /** Those of its rule. Undefined if it applies to whatever has it, or uses it. */
  selectors: CssNode | undefined;
}

const isOperator = (node: CssNode | undefined, value: string): boolean =>
  node?.type === 'Operator' && node.value === value;

export function familiesIn(nodes: readonly CssNode[]): string[] {
  const words = nodes.map((node) =>
    node.type === 'String' ? node.value : node.type === 'Identifier' ? ident.decode(node.name) : '\0',
  );
  return words
    .join(' ')
    .toLowerCase()
    .split('\0')
    .map((family) => family.trim());
}

/** The families of the `font` shorthand, which follow its size and line height. */
function familiesOfShorthand(nodes: readonly CssNode[]): readonly CssNode[] {
  const comma = nodes.findIndex((node) => isOperator(node, ','));
  let first = (comma < 0 ? nodes.length : comma) - 1;
  const isWordOfName = (index: number): boolean => {
    const node = nodes[index];
    return node?.type === 'Identifier' && !SIZE_KEYWORD.test(node.name) && !isOperator(nodes[index - 1], '/');
  };
  while (nodes[first]?.type === 'Identifier' && isWordOfName(first - 1)) first--;
  return first > 0 && !isWordOfName(first - 1) && !isOperator(nodes[first - 1], '/') ? nodes.slice(first) : [];
}

function listIn(css: string, nodes: readonly CssNode[], selectors?: CssNode): FontList[] {
  if (!nodes[0]?.loc) return [];
  const start = nodes[0].loc.start.offset;
  const written = css.slice(start, nodes[nodes.length - 1].loc?.end.offset);
  const list = { start, selectors, families: familiesIn(nodes), variables: written.match(VARIABLE) ?? [] };
  if (/^initial$/i.test(written)) return [{ ...list, end: start + written.length, rest: 'serif' }];
  if (INHERITING_KEYWORD.test(written)) return [];
  return [{ ...list, end: start + (OUR_FAMILIES.exec(written) as RegExpExecArray)[0].length, rest: '' }];
}

/** A keyword that sets the whole font leaves no place for a family, so a `font-family` has to follow it. */
function listAfter({ value, important, loc }: Declaration, next: CssNode | undefined, selectors?: CssNode): FontList[] {
  const [only, ...others] = nodesOf(value);
  const keyword = only?.type === 'Identifier' && others.length === 0 ? only.name : '';
  const generic = /^initial$/i.test(keyword) ? 'serif' : SYSTEM_FONT.test(keyword) ? 'system-ui' : undefined;
  const isFollowed =
    next?.type === 'Declaration' && /^font-family$/i.test(next.property) && (next.important || !important);
  if (!generic || !loc || isFollowed) return [];
  const [end, rest] = [loc.end.offset, important ? `${generic} !important` : generic];
  return [{ start: end, end, opening: '; font-family: ', rest, families: [], variables: [], selectors }];
}

export function nodesOf(value: CssNode): CssNode[] {
  return value.type === 'Value' ? value.children.toArray() : [];
}

/** The custom properties that are used as the whole of a `font`. */
export function shorthandVariablesIn(css: string): string[] {
  return Array.from(css.matchAll(/\bfont\s*:\s*var\(\s*(--[^\s,)]+)/gi), ([, name]) => name);
}

/** A tree that is a value alone is that of SVG's `font-family` attribute. */
export function fontListsIn(css: string, tree: CssNode, shorthandVariables: ReadonlySet<string>): FontList[] {
  const lists = listIn(css, nodesOf(tree));
  walk(tree, {
    visit: 'Declaration',
    enter(declaration, item) {
      const { property, value } = declaration;
      if (this.atrulePrelude || /^font-/i.test(this.atrule?.name ?? '')) return;
      const [name, nodes, selectors] = [property.toLowerCase(), nodesOf(value), this.rule?.prelude];
      if (name === 'font' || name === 'all') lists.push(...listAfter(declaration, item.next?.data, selectors));
      if (name === 'font-family') lists.push(...listIn(css, nodes, selectors));
      else if (name === 'font') lists.push(...listIn(css, familiesOfShorthand(nodes), selectors));
      else if (shorthandVariables.has(property)) lists.push(...listIn(css, familiesOfShorthand(nodes)));
    },
  });
  return lists;
}

/** The families that each custom property names, wherever it is set. */
export function familiesOfVariables(trees: readonly CssNode[]): Map<string, string[]> {
  const families = new Map<string, string[]>();
  for (const tree of trees) {
    walk(tree, {
      visit: 'Declaration',
      enter({ property, value }: Declaration) {
        if (property.startsWith('--')) remember(families, property, () => []).push(...familiesIn(nodesOf(value)));
      },
    });
  }
  return families;
}

/** With no families, it only takes out those of an earlier run. */
export function putFirst({ start, end, opening = '', rest }: FontList, families: readonly string[]): Edit[] {
  if (rest && families.length === 0) return [];
  return [{ start, end, text: opening + [...families, rest].join(', ') }];
}
