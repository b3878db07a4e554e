import { SELECTION } from '../../platform/add-styles.js';
import { ONLY_WEBKIT } from '../../platform/dom.js';

/**
 * A block has no length, so it breaks at every <wbr> and nowhere else: its lines are the layout's lines, and yet a
 * search or a copy finds no break between them. Its padding gives it back its size. Firefox takes no <wbr> where
 * nothing wraps, but searches across one that is a block.
 * In WebKit, a click selects no text under `content-visibility: auto`.
 */
export const LAYER_STYLES = `
.shaped-text-layer {
  all: initial; visibility: inherit; pointer-events: inherit; cursor: inherit; -webkit-user-select: inherit; user-select: inherit;
  color: inherit; writing-mode: inherit; direction: ltr; text-orientation: sideways;
  display: block; position: absolute; left: 0; top: 0; contain: layout; font-size: 0; line-height: 0;
  text-rendering: geometricPrecision; text-spacing-trim: space-all; text-autospace: no-autospace;
  -webkit-text-size-adjust: none; text-size-adjust: none; forced-color-adjust: none; -webkit-text-fill-color: transparent;
}
.shaped-text-layer > * { display: block; inline-size: 0; padding-inline-end: 100%; white-space: pre; position: relative; overflow-clip-margin: 4px; }
.shaped-text-layer > .rough { inline-size: auto; padding: 0; white-space: pre-wrap; }
.shaped-text-layer wbr, .shaped-text-layer .wrap { white-space: normal; }
@supports (-moz-appearance: none) { .shaped-text-layer wbr { display: block; } }
@supports not ${ONLY_WEBKIT} { .shaped-text-layer.long > * { content-visibility: auto; } }
.shaped-text-layer .reading { position: absolute; }
.shaped-text-layer ::selection { color: transparent; ${SELECTION}; }
.shaped-text-layer ::search-text { color: transparent; background: rgba(255, 225, 0, 0.5); }
.shaped-text-layer ::search-text:current { background: rgba(255, 130, 0, 0.65); }
.shaped-text-layer .paragraph-end { display: none; }
.copying { display: inline-block !important; inline-size: var(--length); vertical-align: top; contain: strict; }
.copying > :not(.lines), .copying .tiles, .copying .shaped-text-layer .reading { display: none !important; }
.copying > .lines, .copying .shaped-text-layer, .copying .shaped-text-layer * { all: unset !important; }
@media print { .shaped-text-layer.long { display: none; } }
`;
