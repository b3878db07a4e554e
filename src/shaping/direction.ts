// What the run's direction does to its characters.
import { reverseClusters } from '../opentype/clusters.js';
import { Category, categoryOf, isLetter, mirrorOf } from '../unicode/properties.js';
import { isRightToLeftScript } from '../unicode/script.js';
import type { ShapingRun } from './shaping-run.js';
import { Mask } from './script-model.js';

/** Each character, then its presentation form for vertical text. */
const VERTICAL_FORM_PAIRS =
  '–︲—︱‥︰…︙、︑。︒〈︿〉﹀《︽》︾「﹁」﹂『﹃』﹄【︻】︼〔︹〕︺〖︗〗︘﹏︴！︕（︵）︶，︐：︓；︔？︖［﹇］﹈＿︳｛︷｝︸';

/** The character itself if it has none. */
function verticalFormOf(codePoint: number): number {
  const index = codePoint > 0xffff ? -1 : VERTICAL_FORM_PAIRS.indexOf(String.fromCharCode(codePoint));
  return index >= 0 && index % 2 === 0 ? VERTICAL_FORM_PAIRS.charCodeAt(index + 1) : codePoint;
}

/** Numbers run left to right in every script. */
function isNumber({ buffer }: ShapingRun): boolean {
  const codePoints = buffer.codePoints.subarray(0, buffer.length);
  return !codePoints.some(isLetter) && codePoints.some((codePoint) => categoryOf(codePoint) === Category.digit);
}

/** A font's rules read a script in its own direction, so text that is forced the other way is turned round for them. Gives true if it was. */
export function turnToScriptDirection(run: ShapingRun): boolean {
  const { script, direction } = run.plan.options;
  const isTurned =
    direction === 'rtl'
      ? !isRightToLeftScript(script)
      : direction === 'ltr' && isRightToLeftScript(script) && !isNumber(run);
  if (isTurned) reverseClusters(run.buffer);
  return isTurned;
}

/** Mirrors brackets in right-to-left text, and gives punctuation its vertical form where the font has no feature for that. */
export function orientCharacters({ buffer, font, plan }: ShapingRun): void {
  const { direction } = plan.options;
  if (direction === 'ltr' || (direction === 'ttb' && plan.applies('vert'))) return;
  for (let i = 0; i < buffer.length; i++) {
    const oriented = (direction === 'rtl' ? mirrorOf : verticalFormOf)(buffer.codePoints[i]);
    if (oriented !== buffer.codePoints[i] && font.glyphFor(oriented)) buffer.codePoints[i] = oriented;
    else buffer.masks[i] |= Mask.notMirrored;
  }
}
