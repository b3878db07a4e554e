// HarfBuzz's subsetter. harfbuzzjs ships it as bare WebAssembly.
import { readFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { damaged } from '../../font/font-errors.js';

type Subsetter = Record<string, (...parameters: number[]) => number> & { memory: WebAssembly.Memory };

const WRITABLE_MEMORY = 2;
const SETS = { nameIds: 4, features: 6 };
const KEEP_UNKNOWN_TABLES = 0x20;
/** Besides the names that are always kept: the trademark, the makers and the licence. */
const CREDIT_NAME_IDS = [7, 8, 9, 13, 14];

/** One serves all fonts: a Korean book has hundreds, and each instance starts with much memory. */
let shared: Promise<Subsetter> | undefined;

async function instantiate(): Promise<Subsetter> {
  const bytes = await readFile(createRequire(import.meta.url).resolve('harfbuzzjs/dist/harfbuzz-subset.wasm'));
  const harfBuzz = (await WebAssembly.instantiate(bytes)).instance.exports as Subsetter;
  harfBuzz._initialize();
  return harfBuzz;
}

/** Cuts a TrueType or OpenType file down to some characters, with all features. `variations` fixes its axes. */
export async function subsetFont(
  font: Uint8Array,
  codePoints: Iterable<number>,
  variations: Readonly<Record<string, number>> = {},
): Promise<Uint8Array> {
  const harfBuzz = await (shared ??= instantiate());
  try {
    const address = harfBuzz.malloc(font.length);
    if (!address) throw new Error('out of memory');
    new Uint8Array(harfBuzz.memory.buffer).set(font, address);
    const source = harfBuzz.hb_blob_create(address, font.length, WRITABLE_MEMORY, 0, 0);
    const face = harfBuzz.hb_face_create(source, 0);
    const input = harfBuzz.hb_subset_input_create_or_fail();
    for (const codePoint of codePoints) harfBuzz.hb_set_add(harfBuzz.hb_subset_input_unicode_set(input), codePoint);
    for (const id of CREDIT_NAME_IDS) harfBuzz.hb_set_add(harfBuzz.hb_subset_input_set(input, SETS.nameIds), id);
    const features = harfBuzz.hb_subset_input_set(input, SETS.features);
    harfBuzz.hb_set_clear(features);
    harfBuzz.hb_set_invert(features);
    harfBuzz.hb_subset_input_set_flags(input, KEEP_UNKNOWN_TABLES);
    for (const [tag, value] of Object.entries(variations))
      harfBuzz.hb_subset_input_pin_axis_location(input, face, Buffer.from(tag, 'latin1').readInt32BE(), value);
    const subset = harfBuzz.hb_subset_or_fail(face, input);
    if (!subset) throw new Error('HarfBuzz refused it');
    const blob = harfBuzz.hb_face_reference_blob(subset);
    const start = harfBuzz.hb_blob_get_data(blob, 0);
    const bytes = new Uint8Array(harfBuzz.memory.buffer).slice(start, start + harfBuzz.hb_blob_get_length(blob));
    harfBuzz.hb_subset_input_destroy(input);
    for (const used of [subset, face]) harfBuzz.hb_face_destroy(used);
    for (const used of [blob, source]) harfBuzz.hb_blob_destroy(used);
    harfBuzz.free(address);
    return bytes;
  } catch (cause) {
    // Its memory is in no known state.
    shared = undefined;
    throw damaged('it cannot be cut down', cause);
  }
}
