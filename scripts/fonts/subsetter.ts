// HarfBuzz's subsetter, called directly because its wrappers can keep neither glyph numbers nor the missing-glyph box.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';

type Subsetter = Record<string, (...parameters: number[]) => number> & { memory: WebAssembly.Memory };

export const SUBSETTER_BYTES = readFileSync(
  createRequire(import.meta.url).resolve('harfbuzzjs/dist/harfbuzz-subset.wasm'),
);

const WRITABLE_MEMORY = 2;
const SETS = { droppedTables: 3, nameIds: 4, features: 6 };
const FLAGS = { noHinting: 0x1, keepGlyphIds: 0x2, keepMissingGlyphOutline: 0x40 };
const UNUSED_TABLES = ['BASE', 'STAT', 'gasp'];
const LICENCE_NAME_IDS = [13, 14];

const tagNumber = (tag: string): number => Buffer.from(tag).readInt32BE();

/** Gives a function that cuts the font down to some characters, with every feature but `aalt`, a palette for editors. */
export async function openForSubsetting(
  font: Uint8Array,
): Promise<(codePoints: number[], keepGlyphIds: boolean) => Uint8Array> {
  const harfBuzz = (await WebAssembly.instantiate(SUBSETTER_BYTES)).instance.exports as Subsetter;
  harfBuzz._initialize();
  const address = harfBuzz.malloc(font.length);
  new Uint8Array(harfBuzz.memory.buffer).set(font, address);
  const face = harfBuzz.hb_face_create(harfBuzz.hb_blob_create(address, font.length, WRITABLE_MEMORY, 0, 0), 0);

  return (codePoints, keepGlyphIds) => {
    const input = harfBuzz.hb_subset_input_create_or_fail();
    const addAll = (set: number, values: number[]): void => values.forEach((value) => harfBuzz.hb_set_add(set, value));
    addAll(harfBuzz.hb_subset_input_unicode_set(input), codePoints);
    addAll(harfBuzz.hb_subset_input_set(input, SETS.droppedTables), UNUSED_TABLES.map(tagNumber));
    addAll(harfBuzz.hb_subset_input_set(input, SETS.nameIds), LICENCE_NAME_IDS);
    const features = harfBuzz.hb_subset_input_set(input, SETS.features);
    harfBuzz.hb_set_clear(features);
    harfBuzz.hb_set_add(features, tagNumber('aalt'));
    harfBuzz.hb_set_invert(features);
    harfBuzz.hb_subset_input_set_flags(
      input,
      FLAGS.noHinting | FLAGS.keepMissingGlyphOutline | (keepGlyphIds ? FLAGS.keepGlyphIds : 0),
    );

    const subset = harfBuzz.hb_subset_or_fail(face, input);
    if (!subset) throw new Error('HarfBuzz could not subset the font.');
    const blob = harfBuzz.hb_face_reference_blob(subset);
    const start = harfBuzz.hb_blob_get_data(blob, 0);
    const bytes = new Uint8Array(harfBuzz.memory.buffer).slice(start, start + harfBuzz.hb_blob_get_length(blob));
    harfBuzz.hb_blob_destroy(blob);
    harfBuzz.hb_face_destroy(subset);
    harfBuzz.hb_subset_input_destroy(input);
    return bytes;
  };
}
