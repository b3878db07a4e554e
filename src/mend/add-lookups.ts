// Adds lookups to a GSUB or GPOS table. The old table is kept whole at the end of the new one, and its lookups are
// reached there through extension lookups, so no subtable has to be understood.
import { NO_BYTES, tagAt, u16 } from '../font/bytes.js';
import type { Font } from '../font/font.js';
import { long, words } from '../font/write-sfnt.js';
import { ShapedTextError } from '../errors.js';
import { TableReader, NOWHERE } from '../opentype/table-reader.js';
import { remember } from '../remember.js';
import type { TablesByTag } from './open-whole.js';
import { readLookups, type RawLookup } from './read-lookups.js';

/** A lookup of type 1. */
export interface NewLookup {
  feature: string;
  /** The one script tag under which it applies. Default: all. */
  script?: string;
  /** A script tag under which it does not. */
  except?: string;
  /** Each in 16-bit words. */
  subtables: number[][];
}

interface Feature {
  tag: string;
  lookups: number[];
}

interface LanguageSystem {
  required: Feature | undefined;
  features: Feature[];
}

/** By language tag, with `DEFAULT_LANGUAGE` for the script's own system. */
type Script = Map<string, LanguageSystem>;

const DEFAULT_LANGUAGE = '';
const FALLBACK_SCRIPTS = ['DFLT', 'dflt', 'latn'];
const NO_FEATURE = 0xffff;
const SINGLE = 1;
const EXTENSION_TYPES = { GSUB: 7, GPOS: 9 };
const HEADER_WORDS = 7;

const tagWords = (tag: string): number[] => [0, 2].map((i) => (tag.charCodeAt(i) << 8) | tag.charCodeAt(i + 1));
const byTag = ([a]: [string, unknown], [b]: [string, unknown]): number => Number(a > b) - Number(a < b);

/** The tags and starts in a list whose count lies at `field`. */
function records(table: TableReader, list: number, field: number): [string, number][] {
  return Array.from({ length: table.u16(list + field) }, (_, index) => {
    const record = field + 2 + 6 * index;
    return [tagAt(table.data, list + record), table.follow(list, record + 4)];
  });
}

function readScripts(table: TableReader, features: readonly Feature[]): Map<string, Script> {
  const readSystem = (start: number): LanguageSystem => ({
    required: start === NOWHERE ? undefined : features[table.u16(start + 2)],
    features: table.numbers(start + 6, table.u16(start + 4)).flatMap((index) => features[index] ?? []),
  });
  const readScript = (start: number): Script =>
    new Map([
      [DEFAULT_LANGUAGE, readSystem(table.follow(start, 0))],
      ...records(table, start, 2).map(([tag, system]) => [tag, readSystem(system)] as const),
    ]);
  return new Map(records(table, table.follow(0, 4), 0).map(([tag, start]) => [tag, readScript(start)]));
}

/** A script that the table lacks starts with what a shaper would have used in its place. */
function ensureScript(scripts: Map<string, Script>, tag: string): void {
  const standIn = FALLBACK_SCRIPTS.map((fallback) => scripts.get(fallback)).find(Boolean);
  const system = standIn?.get(DEFAULT_LANGUAGE) ?? { required: undefined, features: [] };
  remember(scripts, tag, () => new Map([[DEFAULT_LANGUAGE, { ...system }]]));
}

/** A shaper takes one feature of a tag from a language system, so one that is there gives way to a longer copy. */
function addLookup(systems: readonly LanguageSystem[], features: Feature[], tag: string, lookup: number): void {
  const copies = new Map<Feature | undefined, Feature>();
  for (const system of systems) {
    const old = system.features.find((feature) => feature.tag === tag);
    const copy = remember(copies, old, () => ({ tag, lookups: [...(old?.lookups ?? []), lookup] }));
    system.features = [...system.features.filter((feature) => feature !== old), copy];
  }
  features.push(...copies.values());
}

function checkOffset(offset: number): number {
  if (offset <= 0xffff) return offset;
  throw new ShapedTextError(
    'font-too-large',
    'A layout table of the font has too many features and lookups to take more.',
  );
}

/** A structure in 16-bit words: fields, of which each array is a child that stands for the offset to it. Twins are shared. */
export function pack(fields: readonly (number | number[])[]): number[] {
  const children: number[] = [];
  const offsets = new Map<string, number>();
  const place = (child: number[]): number => {
    const offset = checkOffset(2 * (fields.length + children.length));
    for (const word of child) children.push(word);
    return offset;
  };
  const head = fields.map((field) =>
    typeof field === 'number' ? field : remember(offsets, field.join(), () => place(field)),
  );
  return head.concat(children);
}

const packRecords = (entries: [string, number[]][]): (number | number[])[] => [
  entries.length,
  ...entries.flatMap(([tag, child]) => [...tagWords(tag), child]),
];

function packScripts(scripts: Map<string, Script>, features: readonly Feature[]): number[] {
  const packSystem = ({ required, features: own }: LanguageSystem): number[] => [
    0,
    required ? features.indexOf(required) : NO_FEATURE,
    own.length,
    ...own.map((feature) => features.indexOf(feature)),
  ];
  const packScript = (script: Script): number[] => {
    const [[, first], ...others] = [...script].sort(byTag);
    return pack([packSystem(first), ...packRecords(others.map(([tag, system]) => [tag, packSystem(system)]))]);
  };
  return pack(packRecords([...scripts].sort(byTag).map(([tag, script]) => [tag, packScript(script)])));
}

/** Subtables are given by their distance from the end of this list. */
function packLookups(lookups: readonly RawLookup[], extension: number): number[] {
  const sizeOf = ({ subtables, markSet }: RawLookup): number => 3 + markSet.length + 5 * subtables.length;
  const size = lookups.reduce((sum, lookup) => sum + sizeOf(lookup), 1 + lookups.length);
  const list = [lookups.length, ...lookups.map(() => 0)];
  lookups.forEach(({ type, flags, subtables, markSet }, index) => {
    list[1 + index] = checkOffset(2 * list.length);
    const headSize = 3 + subtables.length + markSet.length;
    list.push(extension, flags, subtables.length, ...subtables.map((_, i) => 2 * (headSize + 4 * i)), ...markSet);
    for (const start of subtables) list.push(1, type, ...long(2 * (size - list.length) + start));
  });
  return list;
}

/** The new lookups run after the font's own. Gives nothing if none of them has a subtable. */
export function addLookups(font: Font, tag: 'GSUB' | 'GPOS', lookupsToAdd: readonly NewLookup[]): TablesByTag {
  const additions = lookupsToAdd.filter(({ subtables }) => subtables.length > 0);
  if (additions.length === 0) return {};
  const old = font.table(tag) ?? NO_BYTES;
  const table = new TableReader(tag, u16(old, 0) === 1 ? old : NO_BYTES);
  const features = records(table, table.follow(0, 6), 0).map(([tag, start]) => ({
    tag,
    lookups: table.numbers(start + 4, table.u16(start + 2)),
  }));
  const scripts = readScripts(table, features);
  const lookups = readLookups(table, EXTENSION_TYPES[tag]);
  const oldSize = table.data.length + (table.data.length % 2);
  let added: number[] = [];

  for (const { script = 'DFLT' } of additions) ensureScript(scripts, script);
  for (const { feature, script, except, subtables: packed } of additions) {
    const subtables = packed.map((subtable) => {
      const start = oldSize + 2 * added.length;
      added = added.concat(subtable);
      return start;
    });
    const systems = [...scripts].flatMap(([name, own]) =>
      name === (script ?? name) && name !== except ? [...own.values()] : [],
    );
    addLookup(systems, features, feature, lookups.length);
    lookups.push({ type: SINGLE, flags: 0, subtables, markSet: [] });
  }

  // Features belong in the order of their tags, but a variable font's substitutes name them by their old places.
  const variations = table.u16(2) >= 1 ? table.u32(10) : 0;
  if (!variations) features.sort((a, b) => byTag([a.tag, a], [b.tag, b]));
  const scriptList = packScripts(scripts, features);
  const featureList = pack(packRecords(features.map(({ tag, lookups: own }) => [tag, [0, own.length, ...own]])));
  const lookupList = packLookups(lookups, EXTENSION_TYPES[tag]);
  const featuresAt = 2 * (HEADER_WORDS + scriptList.length);
  const lookupsAt = checkOffset(featuresAt + 2 * featureList.length);
  const oldAt = lookupsAt + 2 * lookupList.length;
  const header = [1, variations ? 1 : 0, 2 * HEADER_WORDS, featuresAt, lookupsAt];

  const bytes = new Uint8Array(oldAt + oldSize + 2 * added.length);
  bytes.set(words(header.concat(long(variations && oldAt + variations), scriptList, featureList, lookupList)));
  bytes.set(table.data, oldAt);
  bytes.set(words(added), oldAt + oldSize);
  return { [tag]: bytes };
}
