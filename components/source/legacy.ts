/** Turns content in Menksoft or Hanyang codes into Unicode. The converter is loaded only when it is asked for. */
import type { convertLegacy } from '../../src/legacy/convert.js';
import type { TextRange } from '../../src/layout/types.js';
import { OffsetMap } from './offset-map.js';
import { allTextOf, type Content, type Passage } from './read-content.js';

export const LEGACY_ENCODINGS = ['auto', 'menksoft', 'hanyang'] as const;
export type LegacyEncoding = (typeof LEGACY_ENCODINGS)[number];
export type Converter = typeof convertLegacy;

export const PRIVATE_USE = /[\uE000-\uF8FF]/;

/** Undefined until `loadConverter` has finished. */
export let converter: Converter | undefined;

export const loadConverter = (): Promise<unknown> | undefined =>
  converter
    ? undefined
    : import('../../src/legacy/convert.js').then(({ convertLegacy }) => (converter = convertLegacy));

/** The text and its readings are converted as one, since `auto` decides from context. */
export function convertContent(content: Content, convert: Converter, from: LegacyEncoding): Content {
  const source = allTextOf(content);
  const whole = convert(source, { from });
  if (whole.text === source) return content;
  let next = 0;
  const converted = ({ text, offsets }: Passage): Passage => {
    const sourceStart = next;
    const start = whole.fromSource(next);
    next += text.length + 1;
    return {
      text: whole.text.slice(start, whole.fromSource(next - 1)),
      offsets: new OffsetMap(content.root, offsets.stretches, {
        toSource: (offset) => whole.toSource(start + offset) - sourceStart,
        fromSource: (offset) => whole.fromSource(sourceStart + Math.min(offset, text.length)) - start,
      }),
    };
  };
  // The content was read just now, so nothing else holds its ranges.
  const move = (range: TextRange): void => {
    [range.start, range.end] = [whole.fromSource(range.start), whole.fromSource(range.end)];
  };
  [...content.elements, ...content.paragraphs, ...content.owners, ...content.readings].forEach(move);
  const main = converted(content);
  return { ...content, ...main, readings: content.readings.map((reading) => ({ ...reading, ...converted(reading) })) };
}
