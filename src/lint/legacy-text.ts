// Text that only a font with a legacy encoding can draw.
import type { FontStack } from '../engine/font-stack.js';
import type { Typeface } from '../engine/typeface.js';
import { convertLegacy, type LegacyConversion } from '../legacy/convert.js';
import { isMenksoftCode } from '../legacy/menksoft-codes.js';
import type { LegacyEncoding } from '../legacy/runs.js';
import { FIRST_SYLLABLE, isHangul } from '../unicode/jamo.js';
import { codePointName, type Fault, rangeOf } from './finding.js';

/** Hanyang's range, which holds Menksoft's. */
const LEGACY = '\ue0bc-\uf8f7';
export const LEGACY_CHARACTER = new RegExp(`[${LEGACY}]`);
const LEGACY_STRETCH = new RegExp(`[${LEGACY}](?:[${LEGACY} \u180a\u202f]*[${LEGACY}])?`, 'g');
const NAMES = { menksoft: ['Mongolian', 'Menksoft'], hanyang: ['Old Korean', 'Hanyang'] };

/** A font that has these codes tells what they are. One that is neither Mongolian nor Korean has icons there. */
function encodingOfFont(typeface: Typeface): LegacyEncoding | undefined {
  if (typeface.isMongolian) return 'menksoft';
  return typeface.covers(FIRST_SYLLABLE) ? 'hanyang' : undefined;
}

/** For the message alone. `converted` has what the converter was sure of, and the other codes as they were. */
function likelyEncoding(converted: string, neighbours: readonly number[]): LegacyEncoding {
  const codes = Array.from(converted.slice(0, 16), (character) => character.charCodeAt(0));
  if (codes.some(isHangul)) return 'hanyang';
  if (!LEGACY_CHARACTER.test(converted[0])) return 'menksoft';
  return isMenksoftCode(codes[0]) && !neighbours.some(isHangul) ? 'menksoft' : 'hanyang';
}

export function* legacyText(text: string, stack: FontStack): Iterable<Fault> {
  const conversions: Partial<Record<LegacyEncoding | 'auto', LegacyConversion>> = {};
  for (const match of text.matchAll(LEGACY_STRETCH)) {
    const { start, end } = rangeOf(match);
    const typeface = stack.covering(text, start, start + 1);
    const from = typeface ? encodingOfFont(typeface) : 'auto';
    if (!from) continue;
    const conversion = (conversions[from] ??= convertLegacy(text, { from }));
    const converted = conversion.text.slice(conversion.fromSource(start), conversion.fromSource(end));
    const isCertain = !LEGACY_CHARACTER.test(converted);
    const neighbours = [text.charCodeAt(start - 1), text.charCodeAt(end)];
    const encoding = from === 'auto' ? likelyEncoding(converted || match[0], neighbours) : from;
    const [script, maker] = NAMES[encoding];
    const flag = from === 'auto' && isCertain ? '' : ` --from ${encoding}`;
    const advice = `Convert it to Unicode with shaped-text convert${flag}${typeface || isCertain ? '' : ', unless it is an icon'}.`;
    yield {
      rule: 'private-use',
      start,
      end,
      message: `Private-use text from ${codePointName(match[0])}, probably ${script} in the ${maker} encoding.`,
      suggestion: `${advice} Until then it needs a ${maker} font, and cannot be searched.`,
      ...(isCertain && { replacement: converted }),
    };
  }
}
