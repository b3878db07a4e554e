/** Finds the Mongolian and Old Korean text under an element. It changes nothing in the DOM. */
import { HANGUL } from '../../content/scripts.js';
import { HTML_NAMESPACE, isElement, isText, styleOf } from '../../dom.js';

export type Script = 'mongolian' | 'korean';

/** For each script, the characters that we take from the browser. */
export const CHARACTERS: Readonly<Record<Script, readonly (readonly [first: number, last: number])[]>> = {
  mongolian: [
    [0x1800, 0x18af],
    [0x200c, 0x200d],
    [0x202f, 0x202f],
    [0x11660, 0x1167f],
  ],
  korean: [
    [0x1100, 0x11ff],
    [0x302e, 0x302f],
    [0xa960, 0xa97f],
    [0xac00, 0xd7ff],
  ],
};

/** The text of one block, without that of the blocks inside it. */
export interface Passage {
  block: Element;
  /** The block; or, for a ruby's reading, that of its base. */
  paragraph: Element;
  nodes: Text[];
  /** Where each node starts in `text`. */
  starts: number[];
  text: string;
  scripts: Script[];
}

const MONGOLIAN = /[\u1800-\u18AF\u{11660}-\u{1167F}]/u;
const MAY_BE_OURS = /[\u1100-\u11FF\u1800-\u18AF\u302E\u302F\uA960-\uA97F\uAC00-\uD7FF\u{11660}-\u{1167F}]/u;
/** Modern syllables, whether composed or not, which any device has. */
const MODERN_SYLLABLE = /[\u1100-\u1112][\u1161-\u1175][\u11A8-\u11C2]?/g;
const JAMO_OR_TONE_MARK = /[\u1100-\u11FF\u302E\u302F\uA960-\uA97F\uD7B0-\uD7FF]/;
/** They have no text, or it is not set as the text around them is. They part the words around them. */
const OPAQUE =
  /^(head|script|style|noscript|template|textarea|select|iframe|object|canvas|audio|video|dialog|br|img|input)$/;
const INLINE = /^(inline|contents|ruby|ruby-base)$/;

export const mayBeOurs = (text: string): boolean => MAY_BE_OURS.test(text);

function scriptsOf(text: string): Script[] {
  const scripts: Script[] = MONGOLIAN.test(text) ? ['mongolian'] : [];
  return JAMO_OR_TONE_MARK.test(text.replace(MODERN_SYLLABLE, '')) ? [...scripts, 'korean'] : scripts;
}

/** Our drawing lies over the document, so it cannot follow text that is turned, or lifted into the top layer. */
function isOutOfReach(element: Element, css: CSSStyleDeclaration): boolean {
  const isTurned =
    !/^(none)?$/.test(css.getPropertyValue('rotate')) ||
    (!INLINE.test(css.display) && /^matrix\((-|[^,]+, (?!0, 0,)|[^,]+, 0, 0, -)/.test(css.transform));
  return isTurned || element.hasAttribute('popover');
}

export function findPassages(root: Element): Passage[] {
  const passages: Passage[] = [];
  let open: Passage | undefined;

  const visit = (element: Element, outerBlock: Element, outerParagraph: Element): void => {
    const isOpaque =
      element.namespaceURI !== HTML_NAMESPACE ||
      element.shadowRoot ||
      (OPAQUE.test(element.localName) && element !== root);
    const css = isOpaque ? undefined : styleOf(element);
    if (css?.display === 'none') return;
    const isBlock = !css || element === root || !INLINE.test(css.display);
    if (!css || (isBlock && !MAY_BE_OURS.test(element.textContent ?? '')) || isOutOfReach(element, css)) {
      if (open && element.localName !== 'rt') open.text += '\n';
      return;
    }

    const outer = open;
    const block = isBlock ? element : outerBlock;
    const paragraph = element.localName === 'rt' || !isBlock ? outerParagraph : element;
    if (isBlock) open = undefined;
    element.childNodes.forEach((child) => {
      if (isElement(child)) visit(child, block, paragraph);
      if (!isText(child)) return;
      if (!open) passages.push((open = { block, paragraph, nodes: [], starts: [], text: '', scripts: [] }));
      open.nodes.push(child);
      open.starts.push(open.text.length);
      open.text += child.data;
    });
    if (!isBlock) return;
    open = outer;
    // The base of a ruby goes on after its reading.
    if (open && element.localName !== 'rt') open.text += '\n';
  };
  visit(root, root, root);

  for (const passage of passages) passage.scripts = scriptsOf(passage.text);
  // A paragraph with any old syllable is Old Korean throughout, so that its syllables all have one look.
  const oldKorean = new Set(
    passages.filter(({ scripts }) => scripts.includes('korean')).map(({ paragraph }) => paragraph),
  );
  for (const { paragraph, text, scripts } of passages) {
    if (oldKorean.has(paragraph) && HANGUL.test(text) && !scripts.includes('korean')) scripts.push('korean');
  }
  return passages.filter(({ scripts }) => scripts.length > 0);
}
