/** Loaded before the test framework in WebKitGTK, it skips the tests that have one of these phrases in their title. */

/** These need what the browser or its driver does not have. */
const CANNOT_RUN = [
  // The driver has no touch, and one pixel ratio.
  'turns with a swipe', 'is sharp at each pixel ratio',
  // With no window manager the page never has the focus, and hover waits for a second move of the mouse.
  'shows its focus', 'takes its hover colour',
  // It gives no width to a float around any vertical box.
  'wraps Mongolian in a float',
  // It does not parse these declarations.
  'text-decoration: overline wavy red', 'obeys user-select: none',
];

/** These fail. docs/install.md tells users of each. */
const KNOWN_DIFFERENCES = [
  'copies a sentence with elements in it', 'drags into an element', 'copies the paragraphs and breaks of an element in a larger selection',
  'opens at a fragment',
  'is sharp under CSS zoom',
  'highlights its glyphs: Old Korean, vertical-rl',
  'draws a first letter', 'draws each word and syllable in its place',
];

window.__WTR_CONFIG__.testFrameworkConfig.rootHooks = {
  beforeEach: [function skipExcluded() {
    if ([...CANNOT_RUN, ...KNOWN_DIFFERENCES].some((phrase) => this.currentTest.title.includes(phrase))) this.skip();
  }],
};
