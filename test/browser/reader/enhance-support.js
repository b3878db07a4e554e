import { expect } from 'chai';
import { middleOf } from '../support/basics.js';
import { isWebKit, screenPixels } from '../support/commands.js';
import { OLD_KOREAN, drawnPaths, holds, rectangleOf, words } from './support.js';

/** An option that needs our shaper, and so the overlay. */
export const OVERLAY = { hudumPropagation: 'bidirectional' };
export const FRAME = { x: 0, y: 0, width: 600, height: 400 };
export const MIXED = `<h1 id="title">${words(2)}</h1><p>One <b>ᠮᠣᠩ</b>ᠭᠣᠯ<!-- note --> two <![CDATA[ᠪᠢᠴᠢᠭ]]></p><p>${OLD_KOREAN} <ruby>訓<rt>훈〮</rt></ruby></p><p>Three</p>`;
export const SYLLABLE = /[\uAC00-\uD7A3\u1100-\u115F][\u1160-\u11FF]*[\u302E\u302F]?/g;

export function stateOf(chapter) {
  const walker = chapter.createTreeWalker(chapter);
  const nodes = [];
  while (walker.nextNode()) nodes.push(walker.currentNode);
  return {
    nodes,
    facts: [
      new XMLSerializer().serializeToString(chapter),
      chapter.adoptedStyleSheets.length,
      Array.from(chapter.fonts).length,
      chapter.getAnimations().length,
    ],
  };
}

export function expectSameState(chapter, { nodes, facts }) {
  const now = stateOf(chapter);
  expect(now.facts).to.deep.equal(facts);
  expect(now.nodes).to.have.ordered.members(nodes);
}

/** Each range in the frame's viewport has exactly one drawing, and nothing else there has any. */
export function expectDrawnOnce(chapter, ranges) {
  const centres = drawnPaths(chapter)
    .map((path) => middleOf(path.getBoundingClientRect()))
    .filter((centre) => holds(FRAME, centre));
  const rooms = ranges.map(rectangleOf).filter((room) => holds(FRAME, middleOf(room)));
  expect(rooms.map((room) => centres.filter((centre) => holds(room, centre)).length)).to.deep.equal(rooms.map(() => 1));
  expect(centres).to.have.length(rooms.length);
  return rooms;
}

/** WebKit rounds the overlap of its own glyphs now up and now down. */
export async function expectSamePixels(area, before) {
  const { data } = await screenPixels(area);
  expect(data.filter((value, index) => Math.abs(value - before.data[index]) > (isWebKit ? 1 : 0)).length).to.equal(0);
}

export const eraseDrawing = (chapter) => drawnPaths(chapter).forEach((path) => path.ownerSVGElement.remove());
