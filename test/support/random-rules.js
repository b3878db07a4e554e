// Fonts with random layout rules of every type, over so few glyphs that the rules keep meeting one another.

/** Each script's letters, marks and controls. The last glyphs of a font stand for no character. */
export const SCRIPTS = {
  Latn: {
    tag: 'latn',
    letters: 'abc',
    marks: '\u0316\u0301\u0308',
    features: ['ccmp', 'liga', 'calt', 'rlig', 'rand', 'rvrn', 'salt'],
  },
  Arab: {
    tag: 'arab',
    letters: 'بال',
    marks: '\u064e\u0651\u0654',
    features: ['ccmp', 'init', 'medi', 'fina', 'rlig', 'calt', 'rclt', 'liga', 'stch'],
  },
  Syrc: {
    tag: 'syrc',
    letters: 'ܐܒܕ',
    marks: '\u0730\u0731\u070f',
    features: ['stch', 'fina', 'fin2', 'fin3', 'med2', 'init', 'rlig', 'calt', 'liga'],
  },
  Hebr: { tag: 'hebr', letters: 'אבש', marks: '\u05b7\u05b0\u05bd', features: ['ccmp', 'liga', 'rtlm', 'rtla'] },
  Mong: {
    tag: 'mong',
    letters: 'ᠠᠭ\u180e',
    marks: '\u180b\u1885\u18a9',
    features: ['ccmp', 'locl', 'isol', 'init', 'medi', 'fina', 'rlig', 'rclt', 'calt'],
  },
  Hang: {
    tag: 'hang',
    letters: '\u1100\u1161\u11a8가',
    marks: '\u302e\u0301',
    features: ['ccmp', 'ljmo', 'vjmo', 'tjmo', 'calt', 'liga'],
  },
};
const CONTROLS = ' \u200d\u200c\u034f\u25cc';
const GLYPH_COUNT = 15;

export function alphabetOf(script) {
  const { letters, marks } = SCRIPTS[script];
  return [...letters, ...marks, ...CONTROLS];
}

export function randomText(random, script, maxLength = 9) {
  const alphabet = [
    ...alphabetOf(script),
    ...SCRIPTS[script].letters,
    ...SCRIPTS[script].letters,
    ...SCRIPTS[script].marks,
  ];
  return random.list(1, maxLength, () => random.pick(alphabet)).join('');
}

function subtableMakers({ below, between, list }, laterLookup) {
  const glyph = () => (below(3) ? between(1, 6) : between(1, GLYPH_COUNT - 1));
  const set = () => list(2, 9, glyph);
  const mapOf = (make, most = 5) => Object.fromEntries(list(1, most, () => [glyph(), make()]));
  const classes = () => mapOf(() => below(3), 9);
  const values = () => list(4, 4, () => between(-30, 30));
  const point = () => (below(8) ? [between(-99, 99), between(-99, 99)] : undefined);
  const rule = (item) => {
    const input = list(1, 3, item);
    return {
      backtrack: list(0, below(3), item),
      input,
      lookahead: list(0, below(3), item),
      calls: list(0, 3, () => [below(input.length + 1), laterLookup()]),
    };
  };
  const rules = () =>
    below(2)
      ? { rules: list(1, 8, () => rule(glyph)) }
      : { rules: list(1, 5, () => rule(() => below(3))), classes: classes(), glyphs: set() };
  const marks = (target) => ({
    marks: mapOf(() => [below(2), [between(-99, 99), between(-99, 99)]], 9),
    targets: mapOf(target, 12),
  });
  const contextual = { context: rules, chain: rules, contextBySets: () => rule(set), chainBySets: () => rule(set) };
  return {
    GSUB: {
      single: () => ({ map: mapOf(glyph) }),
      multiple: () => ({ map: mapOf(() => list(below(6) ? 1 : 0, 3, glyph), 3) }),
      alternate: () => ({ map: mapOf(() => list(1, 3, glyph)) }),
      ligature: () => ({
        ligatures: list(2, 12, () => [between(1, GLYPH_COUNT - 1), ...list(below(8) ? 2 : 1, 3, glyph)]),
      }),
      reverse: () => ({ ...rule(set), map: mapOf(glyph) }),
      ...contextual,
    },
    GPOS: {
      adjust: () => ({ map: mapOf(values) }),
      pair: () => ({ map: mapOf(() => mapOf(values)), movesSecond: below(2) }),
      classPair: () => ({ glyphs: set(), classes: classes(), matrix: list(2, 3, () => list(3, 3, values)) }),
      cursive: () => ({ map: mapOf(() => [point(), point()], 12) }),
      markToBase: () => marks(() => [point(), point()]),
      markToLigature: () => marks(() => list(1, 3, () => [point(), point()])),
      markToMark: () => marks(() => [point(), point()]),
      ...contextual,
    },
  };
}

function randomTable(random, tag, script, featureTags) {
  const { below, between, pick, list } = random;
  const count = between(2, 8);
  const lookups = Array.from({ length: count }, (_, index) => {
    // Calls go only to later lookups, or to one that does not exist, so they end.
    const makers = subtableMakers(random, () => between(index + 1, count))[tag];
    const kind = pick([...Object.keys(makers), ...(tag === 'GSUB' ? ['ligature', 'multiple'] : [])]);
    const flags = pick([0, 0, 0, 0, 8, 8, 2, 4, 0x100, 0x200]) | below(2);
    return {
      kind,
      flags,
      markSet: below(6) ? undefined : below(2),
      isExtension: !below(5),
      subtables: list(1, 2, makers[kind]),
    };
  });
  // Which alternate two features pick together is undefined, so a table with alternates gives each lookup to one feature.
  const isShared = !lookups.some(({ kind }) => kind === 'alternate');
  const used = new Set();
  const someLookups = () =>
    list(1, 3, () => below(count)).filter((index) => isShared || (!used.has(index) && used.add(index)));
  const features = Object.fromEntries(list(1, 6, () => [pick(featureTags), someLookups()]));
  return {
    script: below(12) ? SCRIPTS[script].tag : 'DFLT',
    features,
    lookups,
    requiredFeature: below(10) || !isShared ? undefined : 0,
  };
}

/** A description for `ruleFontBytes`. */
export function randomRules(random, script) {
  const { below, pick } = random;
  const alphabet = alphabetOf(script);
  const glyphs = Array.from({ length: GLYPH_COUNT - 1 }, (_, index) => index + 1);
  const usualClass = (glyph) =>
    glyph > alphabet.length ? pick([1, 2, 2, 3]) : SCRIPTS[script].marks.includes(alphabet[glyph - 1]) ? 3 : 1;
  return {
    glyphCount: GLYPH_COUNT,
    characters: Object.fromEntries(alphabet.map((character, index) => [character, index + 1]).filter(() => below(25))),
    gdef: {
      classes: below(6)
        ? Object.fromEntries(glyphs.map((glyph) => [glyph, below(8) ? usualClass(glyph) : below(4)]))
        : undefined,
      attachmentClasses: Object.fromEntries(glyphs.map((glyph) => [glyph, below(3)])),
      markSets: [glyphs.filter(() => below(2)), glyphs.filter(() => below(2))],
    },
    gsub: randomTable(random, 'GSUB', script, SCRIPTS[script].features),
    // harfbuzzjs cannot place marks by itself, so GPOS is always in use.
    gpos: {
      ...randomTable(random, 'GPOS', script, ['kern', 'mark', 'mkmk', 'curs', 'dist']),
      script: SCRIPTS[script].tag,
    },
  };
}
