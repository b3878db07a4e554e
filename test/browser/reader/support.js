import { expect } from 'chai';
import { randomFrom } from '../support/basics.js';
import { isWebKit, screenPixels } from '../support/commands.js';

export const MODES = ['vertical-lr', 'vertical-rl', 'horizontal-tb'];
export const OLD_KOREAN = '나랏〮말〯ᄊᆞ미〮 듀ᇰ귁〮에〮 달아〮';
const WORDS = [
  'ᠮᠣᠩᠭᠣᠯ',
  'ᠪᠢᠴᠢᠭ',
  'ᠬᠦᠮᠦᠨ\u202fᠦ',
  'ᠡᠷᠬᠡ',
  'ᠴᠢᠯᠥᠭᠡ',
  'ᠨᠡᠷ\u180eᠡ',
  'ᠲᠥᠷᠥ',
  'ᠤᠬᠠᠭᠠᠨ',
  'ᠨᠠᠨᠳᠢᠨ',
  'ᠴᠢᠨᠠᠷ',
  'ᠣᠶᠤᠨ',
];

/** The same words for the same seed. */
export function words(count, seed = 1) {
  const next = randomFrom(seed);
  return Array.from({ length: count }, () => WORDS[next(WORDS.length)]).join(' ');
}

export const paragraphs = (count, length = 30) =>
  Array.from({ length: count }, (_, index) => `\n  <p>${words(length + (index % 7), index + 1)}</p>`).join('');

/** Every word is different, so a word tells its place. */
export const numbered = (from, count, gap = ' ') =>
  Array.from({ length: count }, (_, index) => `w${from + index}x`).join(gap);

/** Wider than it is high, red on the left and blue on the right, so that a turned one shows. */
export const picture = (width = 120, height = 60) =>
  `data:image/svg+xml,${encodeURIComponent(
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}"><rect width="100%" height="100%" fill="#00f"/><rect width="50%" height="100%" fill="#f00"/></svg>`,
  )}`;

export const pause = (milliseconds) => new Promise((resolve) => setTimeout(resolve, milliseconds));

/** Counts, in a rectangle of one screenshot, the pixels that pass a test. By default, those that are dark. */
export async function screenshot() {
  const { data, width: rowLength, height: rows } = await screenPixels();
  return ({ x, y, width, height }, passes = (red, green, blue) => red + green + blue < 450) => {
    let count = 0;
    for (let row = Math.max(0, Math.round(y)); row < Math.min(rows, Math.round(y + height)); row++) {
      for (let column = Math.max(0, Math.round(x)); column < Math.min(rowLength, Math.round(x + width)); column++) {
        const index = 4 * (row * rowLength + column);
        if (passes(data[index], data[index + 1], data[index + 2])) count++;
      }
    }
    return count;
  };
}

const added = [];

export function addToPage(element) {
  added.push(element);
  return document.body.appendChild(element);
}

export function cleanUp() {
  added.splice(0).forEach((element) => element.remove());
  getSelection().removeAllRanges();
}

export async function showReader(html, attributes = {}) {
  const reader = document.createElement('shaped-reader');
  reader.style.cssText =
    'position: fixed; left: 0; top: 0; width: 500px; height: 400px; font-size: 24px; outline: none';
  for (const [name, value] of Object.entries(attributes)) reader.setAttribute(name, value);
  reader.innerHTML = html;
  addToPage(reader);
  await Promise.all(Array.from(reader.querySelectorAll('img'), (image) => image.decode()));
  await reader.ready;
  return reader;
}

/** What makes a reader take each route: markup to put before the chapter, and attributes. */
const ROUTE_CAUSES = {
  canvas: ['', {}],
  browser: ['<hr style="margin: 0; border: 0">', {}],
  overlay: ['<hr style="margin: 0; border: 0">', { 'hudum-propagation': 'bidirectional' }],
};
export const ROUTES = Object.keys(ROUTE_CAUSES);

export async function showReaderBy(route, html, attributes = {}) {
  const [markup, options] = ROUTE_CAUSES[route];
  const reader = await showReader(markup + html, { ...options, ...attributes });
  // WebKit fails the probe for Old Korean.
  const isOverlaid = isWebKit && route === 'browser' && /[\u1100-\u11FF]/.test(html);
  expect(reader.rendering.by, reader.rendering.reason).to.equal(isOverlaid ? 'overlay' : route);
  return reader;
}

/** Calls back on each page, from the current one to the last. */
export async function forEachPage(reader, visit) {
  for (let index = -1; reader.page.index > index; reader.next(), await reader.ready) {
    index = reader.page.index;
    await visit(reader.page);
  }
}

export async function goTo(reader, position) {
  reader.position = position;
  await reader.ready;
}

/** Where a piece of the current page's text is, in the viewport. The page's margin is 16px. */
export function placeOf({ page }, text) {
  const start = page.start + page.text.indexOf(text);
  const [{ x, y, width, height }] = page.rectanglesOf(start, start + text.length);
  return { x: x + 16, y: y + 16, width, height };
}

export const addressOf = (text, type) => URL.createObjectURL(new Blob([text], { type }));

/** An XHTML chapter in a frame whose scripts are off. */
export async function showChapter(body, css = '', head = '') {
  const frame = document.createElement('iframe');
  frame.style.cssText = 'position: fixed; left: 0; top: 0; width: 600px; height: 400px; border: 0';
  // WebKit calls no listeners in such a frame, so a reader there must allow scripts.
  frame.sandbox = isWebKit ? 'allow-same-origin allow-scripts' : 'allow-same-origin';
  frame.src = addressOf(
    `<?xml version="1.0" encoding="utf-8"?>
<html xmlns="http://www.w3.org/1999/xhtml"><head><title>Chapter</title>${head}<style>html { font-size: 24px } ${css}</style></head><body>${body}</body></html>`,
    'application/xhtml+xml',
  );
  await new Promise((resolve) => addToPage(frame).addEventListener('load', resolve));
  return frame.contentDocument;
}

/** `chapter` is an enhanced document, or a reader's shadow root. */
export const drawnPaths = (chapter) =>
  Array.from(chapter.querySelectorAll('shaped-text-overlay')).flatMap(({ shadowRoot }) => [
    ...shadowRoot.querySelectorAll('path'),
  ]);

/** A range for each match of a pattern in the text nodes under an element, as a host's search would give. */
export function findRanges(root, pattern = /[\u1800-\u18AF\u202F]+/g) {
  const walker = root.ownerDocument.createTreeWalker(root, NodeFilter.SHOW_TEXT);
  const ranges = [];
  while (walker.nextNode()) {
    for (const { 0: found, index } of walker.currentNode.data.matchAll(pattern)) {
      const range = root.ownerDocument.createRange();
      range.setStart(walker.currentNode, index);
      range.setEnd(walker.currentNode, index + found.length);
      ranges.push(range);
    }
  }
  return ranges;
}

export const rectangleOf = (range) =>
  Array.from(range.getClientRects()).find(({ width, height }) => width > 0 && height > 0);
export const holds = ({ x, y, width, height }, point) =>
  point.x >= x && point.x < x + width && point.y >= y && point.y < y + height;
