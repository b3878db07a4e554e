/**
 * The list of the markup and CSS that we draw on the canvas. All else goes to the browser. It names only what is
 * supported, so that CSS which does not exist yet is safe too. A property that is on no list must have its initial value.
 */
const anyOf = (names: string): RegExp => new RegExp(`^(?:${names.trim().split(/\s+/).join('|')})$`);

export const ELEMENTS = anyOf(`
  p h[1-6] div section article header footer blockquote slot br wbr
  span a b strong i em cite var dfn u s small big ruby rb rt
`);

/** The text layer passes these on, or they mean nothing to the browser. */
export const PLAIN_ATTRIBUTES = anyOf('class style lang xml:lang dir title slot name translate data-.*');

/** With these, an element is a link or a target, or has a part to play, so it must have a box of its own. */
export const LIVE_ATTRIBUTES = anyOf(`
  id href target rel download hreflang type referrerpolicy ping tabindex role aria-.* on.* epub:type item.* cite
`);

const ANY = /^/;
const LENGTH = '-?[\\d.e+-]+px';

/** What `css-to-style.ts` reads, each with the computed values that we draw. A browser that lacks one gives ''. */
export const DRAWN: Readonly<Record<string, RegExp>> = {
  display: anyOf('none inline block contents ruby ruby-base ruby-text'),
  color: ANY,
  'font-family': ANY,
  'font-size': /^[1-9]/,
  'font-weight': ANY,
  'font-style': anyOf('normal italic'),
  'font-kerning': ANY,
  'font-feature-settings': ANY,
  'font-variant-ligatures': ANY,
  'line-height': ANY,
  'letter-spacing': anyOf(`normal ${LENGTH}`),
  'word-spacing': anyOf(`normal ${LENGTH}`),
  'tab-size': /^\d*$/,
  'text-align': anyOf('(-webkit-|-moz-)?(start|end|left|right|center|justify)'),
  'text-indent': anyOf(`${LENGTH} [\\d.]+%`),
  'white-space': ANY,
  'white-space-collapse': /^(collapse|preserve|preserve-breaks)?$/,
  'text-wrap-mode': ANY,
  'word-break': anyOf('normal keep-all break-all'),
  'overflow-wrap': anyOf('normal break-word'),
  'writing-mode': anyOf('horizontal-tb vertical-lr vertical-rl'),
  'text-orientation': ANY,
  'text-combine-upright': /^(none|all)?$/,
  direction: ANY,
  'unicode-bidi': anyOf('normal isolate plaintext'),
  'text-decoration-line': /^(none|((underline|overline|line-through) ?)+)$/,
  'text-decoration-style': anyOf('solid'),
  'text-decoration-color': ANY,
  'text-decoration-thickness': new RegExp(`^(auto|${LENGTH})?$`),
  'text-underline-position': /^(auto|right)?$/,
  visibility: ANY,
};

/** We draw the margins of blocks, if they are lengths from 0 up. */
export const MARGIN = /^margin-(top|right|bottom|left|(block|inline)-(start|end))$/;
export const SIZE = anyOf('(min-)?(width|height|inline-size|block-size)');

/** Whether a declared value sizes or centres a box. A rendered element's computed style has only the px that result. */
export function setsSize(name: string, declared: string): boolean {
  if (MARGIN.test(name)) return !/^(-?[\d.]+[a-z]*|initial|unset|revert)$/.test(declared);
  return SIZE.test(name) && declared !== 'auto' && !(name.startsWith('min') && declared === '0px');
}

/** These change nothing in the look of the listed markup, or only together with a property that is not listed. */
export const HARMLESS = anyOf(`
  all box-sizing transition-.* animation-(?!name).* background-(?!color|image|clip).* transform-origin perspective-origin
  border-.*(color|radius|width) border-image-(?!source).* border-collapse (-webkit-)?border-.*spacing caption-side empty-cells
  outline-(color|width|offset) list-style-.* quotes caret-.* accent-color color-scheme scroll.* overscroll-.* touch-action
  fill.* stroke.* image-rendering interpolate-size text-rendering (-webkit-)?text-size-adjust text-decoration-skip-ink
  -webkit-(tap-highlight-color|font-smoothing|locale|rtl-ordering|nbsp-mode) -moz-osx-font-smoothing font-optical-sizing
  (-webkit-)?print-color-adjust -webkit-text-decorations-in-effect text-decoration
`);

/** The text layer inherits these from the root. An element inside that has another value must have a box of its own. */
export const POINTER_STYLES = anyOf('cursor pointer-events (-webkit-|-moz-)?user-select');

/** On the root, these style the box around our canvas, which the browser draws. */
export const ROOT_BOX = anyOf(`
  display (min-|max-)?(width|height|inline-size|block-size) aspect-ratio margin-.* padding-.* border-.* corner-.* outline-.*
  background-(color|image) box-shadow position top right bottom left inset-.* z-index float clear vertical-align
  overflow-(x|y|block|inline|anchor|clip-margin) resize flex-(grow|shrink|basis) order (align|justify)-self grid-(row|column)-.*
  opacity filter backdrop-filter mix-blend-mode isolation transform.* translate rotate scale zoom perspective
  backface-visibility will-change clip clip-path (-webkit-)?mask-.* animation-name view-transition-.* anchor-.* position-.*
  break-(before|after|inside) counter-.* container-.* contain.* content-visibility appearance
`);
export const ROOT_DISPLAYS = anyOf('none block inline-block flow-root');

/** Those of form controls, scroll bars, lists and dialogs, none of which is listed markup. */
export const HARMLESS_PSEUDO_ELEMENTS =
  /^::(-webkit-|-moz-(?!selection)|placeholder|marker|backdrop|file-selector|picker|details-|view-transition|cue)/;
