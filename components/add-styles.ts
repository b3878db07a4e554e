import { createElement, isShadowRoot, windowOf } from './dom.js';

/** The rules for a page that keeps changing are new each time, and must not pile up. */
const MOST_SHEETS = 32;
const sheets = new WeakMap<Document, Map<string, CSSStyleSheet>>();

/** Adds styles in a way that a Content-Security-Policy allows, and returns the function that takes them away. */
export function addStyles(root: ShadowRoot | Document, css: string): () => void {
  const document = root.ownerDocument ?? (root as Document);
  if (!root.adoptedStyleSheets) {
    const style = Object.assign(createElement(document, 'style'), { textContent: css });
    (isShadowRoot(root) ? root : document.head).append(style);
    return () => style.remove();
  }
  const known = sheets.get(document) ?? new Map<string, CSSStyleSheet>();
  if (known.size > MOST_SHEETS) known.clear();
  const sheet = known.get(css) ?? new (windowOf(root).CSSStyleSheet)();
  if (!known.has(css)) sheet.replaceSync(css);
  sheets.set(document, known.set(css, sheet));
  root.adoptedStyleSheets = [...root.adoptedStyleSheets, sheet];
  return () => {
    const index = root.adoptedStyleSheets.indexOf(sheet);
    root.adoptedStyleSheets = root.adoptedStyleSheets.filter((_, position) => position !== index);
  };
}
