/** All that the reading of content needs to know of an element's CSS. */
import type { ParagraphStyle, TextStyle } from '../../src/engine/options.js';
import { HTML_NAMESPACE, styleOf } from '../dom.js';
import { differences, isTransparent, paragraphStyleOf, sidesOf, textStyleOf, whiteSpaceOf } from './css-to-style.js';
import { LINE_SEPARATOR, type TextRules } from './text-builder.js';

export interface ReadOptions {
  /** What a percentage indent is a part of. */
  lineLength?: () => number;
  /** An element's `display`, for a caller whose own positioning has changed the computed one. */
  displayOf?: (element: Element, css: CSSStyleDeclaration) => string;
  /** For a caller that paints the frames of blocks. Without it, a block's background lies behind its text alone. */
  hasFrames?: boolean;
  /** Looks from earlier readings. Asking for styles takes most of the time; delete an element whose style may have changed. */
  looks?: WeakMap<Element, Look>;
}

export interface Look {
  /** The style around the element when it was read. A look is valid only while that is the same object. */
  outer: TextStyle;
  style: TextStyle;
  /** What differs from `outer`. */
  ownStyle: TextStyle | undefined;
  rules: TextRules;
  isHidden: boolean;
  /** Left to the browser. */
  isBox: boolean;
  block: BlockLook | undefined;
  /** The text of ::before and ::after. */
  generated: GeneratedText[];
}

export interface BlockLook {
  /** Its margins are the element's own. */
  paragraph: ParagraphStyle;
  listStyleType: string | undefined;
  frame: BlockFrame | undefined;
  /** By `margin: auto`. */
  isCentered: boolean;
}

/** A block's background and border. It reaches so far past its lines, and keeps so far from their ends. */
export interface BlockFrame {
  color: string;
  /** CSS declarations. */
  border: string;
  blockStart: number;
  blockEnd: number;
  inlineStart: number;
  inlineEnd: number;
}

export interface GeneratedText {
  text: string;
  ownStyle?: TextStyle;
}

/** Elements that draw something other than their text, or that have behaviour of their own. */
const LIVE_ELEMENTS =
  /^(audio|button|canvas|details|dialog|embed|fieldset|hr|iframe|img|input|meter|object|progress|select|textarea|video)$/;
const BLOCK_DISPLAY = /^(block|list-item|flow-root)$/;
const INLINE_DISPLAY = /^(inline|contents|ruby|ruby-base|ruby-text)$/;
const BORDER_PROPERTIES = ['border-top', 'border-right', 'border-bottom', 'border-left', 'border-radius'];
const QUOTES: Readonly<Record<string, string>> = {
  'open-quote': '“',
  'close-quote': '”',
  'no-open-quote': '',
  'no-close-quote': '',
};

export const isLink = (element: Element): boolean => element.localName === 'a' && element.hasAttribute('href');

export function declaredLanguage(element: Element): string | undefined {
  return element.getAttribute('xml:lang') ?? element.getAttribute('lang') ?? undefined;
}

/** A kept line feed may end a paragraph only where that brings no indent or margin with it. */
export function textRulesOf(css: CSSStyleDeclaration, mayEndParagraph: boolean): TextRules {
  const { keepsSpaces, keepsLineFeeds } = whiteSpaceOf(css);
  const lineFeed = mayEndParagraph ? '\n' : LINE_SEPARATOR;
  return { keepsSpaces, lineFeed: keepsLineFeeds ? lineFeed : undefined, transform: css.textTransform };
}

function lookOf(
  element: Element,
  outer: TextStyle,
  { looks, displayOf, hasFrames, lineLength = () => 0 }: ReadOptions,
): Look {
  const known = looks?.get(element);
  if (known?.outer === outer) return known;

  const css = styleOf(element);
  const display = displayOf?.(element, css) ?? css.display;
  const style = { ...textStyleOf(css, outer), language: declaredLanguage(element) || outer.language };
  const pseudoStyles = ['::before', '::after'].map((name) => styleOf(element, name));
  const isIcon = !element.hasChildNodes() && pseudoStyles.some(({ content }) => /["(]/.test(content));
  const isBlock = !display.startsWith('inline') && !INLINE_DISPLAY.test(display) && display !== 'math';
  const block = isBlock ? blockLookOf(element, css, display, lineLength) : undefined;
  if (hasFrames && block?.frame) style.background = outer.background;
  const look: Look = {
    outer,
    style,
    ownStyle: differences(style, outer),
    rules: textRulesOf(css, false),
    isHidden: display === 'none' || element.localName === 'noscript',
    isBox: isIcon || isBox(element, display),
    block,
    generated: pseudoStyles.map((pseudo) => generatedTextOf(pseudo, style)),
  };
  looks?.set(element, look);
  return look;
}

/** After so many bare siblings that look alike, no selector is expected to tell the next ones apart, except the last. */
const LONG_RUN = 50;

/** Reads the looks of elements in document order, and spares the reading for the plain paragraphs of a long text. */
export class LookReader {
  /** All that were read. */
  readonly elements: Element[] = [];
  private run: { last: Element; look: Look; length: number } | undefined;

  constructor(private readonly options: ReadOptions) {}

  read(element: Element, outer: TextStyle): Look {
    const { run, options } = this;
    this.elements.push(element);
    const isBare = !element.hasAttributes() && !element.firstElementChild && element.hasChildNodes();
    if (!isBare || options.looks?.get(element)?.outer === outer) {
      this.run = undefined;
      return lookOf(element, outer, options);
    }
    const follows =
      run?.last === element.previousElementSibling &&
      run.last.localName === element.localName &&
      element.nextElementSibling;
    const look = follows && run.length >= LONG_RUN ? run.look : lookOf(element, outer, options);
    const isAlike = follows && (look === run.look || JSON.stringify(look) === JSON.stringify(run.look));
    options.looks?.set(element, look);
    this.run = { last: element, look, length: isAlike ? run.length + 1 : 1 };
    return look;
  }
}

/**
 * Whether the known looks of many elements are still right, judging by the first of each kind. Elements are of one kind
 * if their names and attributes are the same, and so are those of their parents.
 */
export function looksStillHold(elements: readonly Element[], { looks, ...options }: ReadOptions): boolean {
  const kindsByName = new Map<string, number>();
  const kinds = new Map<Element | null, number>();
  return elements.every((element) => {
    const attributes = element
      .getAttributeNames()
      .map((name) => (name === 'id' || name === 'href' ? name : name + element.getAttribute(name)));
    const name = [kinds.get(element.parentElement), element.localName, ...attributes].join();
    const isNew = !kindsByName.has(name);
    if (isNew) kindsByName.set(name, kindsByName.size);
    kinds.set(element, kindsByName.get(name) as number);
    const known = isNew ? looks?.get(element) : undefined;
    return (
      !known || !element.isConnected || JSON.stringify(known) === JSON.stringify(lookOf(element, known.outer, options))
    );
  });
}

function isBox(element: Element, display: string): boolean {
  const takesFocus =
    element.hasAttribute('contenteditable') ||
    (element.hasAttribute('tabindex') && !isLink(element) && display === 'inline');
  return (
    element.namespaceURI !== HTML_NAMESPACE ||
    LIVE_ELEMENTS.test(element.localName) ||
    element.shadowRoot !== null ||
    takesFocus ||
    !(BLOCK_DISPLAY.test(display) || INLINE_DISPLAY.test(display))
  );
}

function blockLookOf(element: Element, css: CSSStyleDeclaration, display: string, lineLength: () => number): BlockLook {
  const { backgroundColor: color, borderStyle, padding } = css;
  const hasBorder = borderStyle !== 'none';
  const insetsOn = (axis: 'block' | 'inline'): number[] => {
    const borders = hasBorder ? sidesOf(css, 'border', axis) : [0, 0];
    return (padding === '0px' ? [0, 0] : sidesOf(css, 'padding', axis)).map((length, side) => length + borders[side]);
  };
  const [[blockStart, blockEnd], inlineInsets] = [insetsOn('block'), insetsOn('inline')];
  const [blockMargins, [inlineStart, inlineEnd]] = [sidesOf(css, 'margin', 'block'), sidesOf(css, 'margin', 'inline')];
  const border = (): string => BORDER_PROPERTIES.map((name) => `${name}:${css.getPropertyValue(name)}`).join(';');
  const isFramed = (hasBorder || !isTransparent(color)) && css.visibility !== 'hidden';
  const frame = isFramed ? { color, border: border(), blockStart, blockEnd, inlineStart, inlineEnd } : undefined;
  const paragraph = {
    ...paragraphStyleOf(css, lineLength),
    marginBlockStart: blockMargins[0] + blockStart,
    marginBlockEnd: blockMargins[1] + blockEnd,
    marginInlineStart: inlineStart + inlineInsets[0],
    marginInlineEnd: inlineEnd + inlineInsets[1],
    keepWithNext: /^h[1-6]$/.test(element.localName),
  };
  // The computed style gives a length in place of the keyword.
  const isAuto = (side: string): boolean =>
    String(element.computedStyleMap?.().get(`margin-inline-${side}`)) === 'auto';
  return {
    paragraph,
    frame,
    isCentered: isBox(element, display) && isAuto('start') && isAuto('end'),
    listStyleType: display === 'list-item' ? css.listStyleType : undefined,
  };
}

/** Strings and quotation marks. Counters and images give nothing. */
function generatedTextOf(css: CSSStyleDeclaration, outer: TextStyle): GeneratedText {
  const parts =
    css.content.replace(/\w+\((?:"[^"]*"|[^)])*\)| \/ ".*/g, '').match(/"(?:\\.|[^"])*"|[a-z-]+-quote/g) ?? [];
  const unescape = (_: string, code?: string, character?: string): string =>
    character ?? String.fromCodePoint(parseInt(code as string, 16));
  const text = parts
    .map((part) => QUOTES[part] ?? part.slice(1, -1).replace(/\\(?:([\da-f]+) ?|(.))/g, unescape))
    .join('')
    .replace(/\n/g, ' ');
  if (!text.trim() || css.display === 'none') return { text: '' };
  return { text, ownStyle: differences({ ...textStyleOf(css, outer), language: outer.language }, outer) };
}
