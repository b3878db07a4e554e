// Writes GDEF, GSUB and GPOS tables from plain descriptions.
//
// A structure is an array. A number in it is 16 bits, a string is a tag, an array is spliced in, and `at(structure)` is an
// offset to it from the start of the structure that holds the offset.
export const at = (target) => (target ? { target, size: 2 } : 0);
const at32 = (target) => ({ target, size: 4 });
const counted = (items) => [items.length, items];
const offsets = (structures) => counted(structures.map(at));

export function pack(structure) {
  const bytes = [];
  const links = [];
  const put = (position, value, size) => {
    for (let i = 0; i < size; i++) bytes[position + i] = (value >> (8 * (size - 1 - i))) & 0xff;
  };
  for (const item of structure.flat(Infinity)) {
    if (typeof item === 'string') bytes.push(...Buffer.from(item.padEnd(4), 'latin1'));
    else if (typeof item === 'number') put(bytes.length, item, 2);
    else put(links[links.push({ ...item, position: bytes.length }) - 1].position, 0, item.size);
  }
  for (const { target, size, position } of links) {
    if (size === 2 && bytes.length > 0xffff) throw new Error('An offset does not fit 16 bits.');
    put(position, bytes.length, size);
    for (const byte of pack(target)) bytes.push(byte);
  }
  return bytes;
}

const sorted = (glyphs) => [...new Set(glyphs.map(Number))].sort((a, b) => a - b);
const keysOf = (object) => sorted(Object.keys(object));
const inOrder = (object) => keysOf(object).map((glyph) => object[glyph]);
const coverage = (glyphs) => [1, counted(sorted(glyphs))];
const covered = (object) => at(coverage(keysOf(object)));
const coverages = (sets) => offsets(sets.map(coverage));
const classDefinition = (classes) => [2, counted(keysOf(classes).map((glyph) => [glyph, glyph, classes[glyph]]))];
const anchor = (point) => at(point && [1, point]);
/** Value records are always [xPlacement, yPlacement, xAdvance, yAdvance]. */
const ALL_VALUES = 15;

const plainRule = ({ input, calls }) => [input.length, calls.length, input.slice(1), calls];
const chainedRule = ({ backtrack = [], input, lookahead = [], calls }) => [
  counted(backtrack),
  input.length,
  input.slice(1),
  counted(lookahead),
  counted(calls),
];

/** Rules by glyph id, or by class if `classes` is given. */
function ruleSubtable({ rules, classes, glyphs }, writeRule, classCount) {
  const startingWith = (first) => offsets(rules.filter(({ input }) => input[0] === first).map(writeRule));
  const firsts = sorted(rules.map(({ input }) => input[0]));
  if (!classes) return [1, at(coverage(firsts)), offsets(firsts.map(startingWith))];
  const sets = Array.from({ length: Math.max(...firsts) + 1 }, (_, first) => startingWith(first));
  return [2, at(coverage(glyphs)), Array(classCount).fill(at(classDefinition(classes))), offsets(sets)];
}

function markSubtable({ marks, targets }, writeTargets) {
  const classCount = Math.max(...inOrder(marks).map(([markClass]) => markClass)) + 1;
  const matrix = (rows) => counted(rows.map((row) => Array.from({ length: classCount }, (_, i) => anchor(row[i]))));
  const markArray = counted(inOrder(marks).map(([markClass, point]) => [markClass, anchor(point)]));
  return [1, covered(marks), covered(targets), classCount, at(markArray), at(writeTargets(inOrder(targets), matrix))];
}

/** For each kind of subtable: its lookup type in GSUB and in GPOS, and its writer. */
const KINDS = {
  single: [1, 0, ({ map }) => [2, covered(map), counted(inOrder(map))]],
  multiple: [2, 0, ({ map }) => [1, covered(map), offsets(inOrder(map).map(counted))]],
  alternate: [3, 0, ({ map }) => [1, covered(map), offsets(inOrder(map).map(counted))]],
  ligature: [
    4,
    0,
    ({ ligatures }) => {
      const firsts = sorted(ligatures.map(([, first]) => first));
      const set = (first) =>
        offsets(ligatures.filter((l) => l[1] === first).map(([glyph, , ...rest]) => [glyph, rest.length + 1, rest]));
      return [1, at(coverage(firsts)), offsets(firsts.map(set))];
    },
  ],
  context: [5, 7, (subtable) => ruleSubtable(subtable, plainRule, 1)],
  contextBySets: [
    5,
    7,
    ({ input, calls }) => [3, input.length, calls.length, input.map((set) => at(coverage(set))), calls],
  ],
  chain: [6, 8, (subtable) => ruleSubtable(subtable, chainedRule, 3)],
  chainBySets: [
    6,
    8,
    ({ backtrack = [], input, lookahead = [], calls }) => [
      3,
      coverages(backtrack),
      coverages(input),
      coverages(lookahead),
      counted(calls),
    ],
  ],
  reverse: [
    8,
    0,
    ({ backtrack = [], lookahead = [], map }) => [
      1,
      covered(map),
      coverages(backtrack),
      coverages(lookahead),
      counted(inOrder(map)),
    ],
  ],
  adjust: [0, 1, ({ map }) => [2, covered(map), ALL_VALUES, counted(inOrder(map))]],
  pair: [
    0,
    2,
    ({ map, movesSecond }) => {
      const set = (seconds) =>
        counted(keysOf(seconds).map((glyph) => [glyph, seconds[glyph], movesSecond ? seconds[glyph] : []]));
      return [1, covered(map), ALL_VALUES, movesSecond ? ALL_VALUES : 0, offsets(inOrder(map).map(set))];
    },
  ],
  classPair: [
    0,
    2,
    ({ glyphs, classes, matrix }) => [
      2,
      at(coverage(glyphs)),
      ALL_VALUES,
      0,
      at(classDefinition(classes)),
      at(classDefinition(classes)),
      matrix.length,
      matrix[0].length,
      matrix,
    ],
  ],
  cursive: [0, 3, ({ map }) => [1, covered(map), counted(inOrder(map).map((points) => points.map(anchor)))]],
  markToBase: [0, 4, (subtable) => markSubtable(subtable, (targets, matrix) => matrix(targets))],
  markToLigature: [0, 5, (subtable) => markSubtable(subtable, (targets, matrix) => offsets(targets.map(matrix)))],
  markToMark: [0, 6, (subtable) => markSubtable(subtable, (targets, matrix) => matrix(targets))],
};

/**
 * `features` maps tags to lookup indexes. A lookup is `{ kind, flags?, markSet?, isExtension?, subtables }`, or has the fields
 * of its only subtable. `calls` are pairs of an input position and a lookup index.
 */
export function layoutTable(tag, { script = 'DFLT', features, lookups, requiredFeature = 0xffff }) {
  const isGsub = tag === 'GSUB';
  const tags = Object.keys(features).sort();
  const language = [0, requiredFeature, counted(tags.map((_, index) => index))];
  const writeLookup = (lookup) => {
    const [gsubType, gposType, write] = KINDS[lookup.kind];
    const type = isGsub ? gsubType : gposType;
    const subtables = (lookup.subtables ?? [lookup])
      .map(write)
      .map((subtable) => (lookup.isExtension ? [1, type, at32(subtable)] : subtable));
    const flags = (lookup.flags ?? 0) | (lookup.markSet === undefined ? 0 : 0x10);
    return [lookup.isExtension ? (isGsub ? 7 : 9) : type, flags, offsets(subtables), lookup.markSet ?? []];
  };
  return pack([
    1,
    0,
    at([1, script, at([at(language), 0])]),
    at(counted(tags.map((feature) => [feature, at([0, counted(features[feature])])]))),
    at(offsets(lookups.map(writeLookup))),
  ]);
}

export function definitionTable({ classes, attachmentClasses = {}, markSets = [] }) {
  const sets = [1, counted(markSets.map((set) => at32(coverage(set))))];
  return pack([1, 2, at(classes && classDefinition(classes)), 0, 0, at(classDefinition(attachmentClasses)), at(sets)]);
}
