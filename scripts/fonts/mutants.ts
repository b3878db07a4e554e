// Puts damaged fonts through loading, shaping, layout and drawing.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import wawoff2 from 'wawoff2';
import { ShapedTextError, TextEngine, loadFont, paginate, shape, toSvg, type Font } from '../../src/entries/core.js';
import { pick, randomFrom, type Random } from '../random.js';
import { withKernTable } from './kern-specimen.js';
import { mutate } from './mutate.js';
import { openForSubsetting } from './subsetter.js';
import { writeWoff } from './write-woff.js';

export interface Specimen {
  name: string;
  bytes: Uint8Array;
  /** One for each script that the font serves. */
  texts: readonly string[];
}

export const SAMPLES = {
  latin: 'Affi To 1/2 é x\u0323\u0301 Ǻ',
  cyrillic: 'Өвөр й и\u0301',
  greek: 'ἄλφα ΐ',
  mongolian: 'ᠮᠣᠩᠭᠣᠯ\u202Fᠤᠨ ᠪᠢᠴᠢᠭ\u180B ᠬᠠᠷ\u180Eᠠ\u18A9 ᠮᠠᠨᠵᡠ\u200D᠃',
  hangul: 'ᄒᆞᆫ\u302E글 조ᇰ \u302F',
  han: '「車\uFE00か\u3099」。',
  arabic: 'بِسْمِ اللَّهِ لا',
  syriac: '\u070Fܐܒ\u0730ܘܢ ܕܐ',
  hebrew: 'בְּרֵאשִׁ֖ית שָׁלוֹם',
};

const { latin, cyrillic, greek, mongolian, hangul, han, arabic, syriac, hebrew } = SAMPLES;
const SOURCES = [
  ['Mongolian', '@expo-google-fonts/noto-sans-mongolian/400Regular/NotoSansMongolian_400Regular.ttf', mongolian, latin],
  ['Korean', '@expo-google-fonts/noto-sans-kr/400Regular/NotoSansKR_400Regular.ttf', hangul, han, latin],
  ['Arabic', '@expo-google-fonts/noto-naskh-arabic/400Regular/NotoNaskhArabic_400Regular.ttf', arabic],
  ['Syriac', '@expo-google-fonts/noto-sans-syriac/400Regular/NotoSansSyriac_400Regular.ttf', syriac],
  ['Hebrew', '@expo-google-fonts/noto-sans-hebrew/400Regular/NotoSansHebrew_400Regular.ttf', hebrew],
  ['CFF', 'source-sans/OTF/SourceSans3-Regular.otf', latin, cyrillic, greek],
  ['CFF2', 'source-sans/VF/SourceSans3VF-Upright.otf', latin, cyrillic],
  ['variable TrueType', 'source-sans/VF/SourceSans3VF-Upright.ttf', latin, greek],
];
const FEATURES = { smcp: 1, salt: 2, frac: 1, dlig: 1, ss01: 1, palt: 1, vkrn: 1 };
const GLYPHS_DRAWN = 40;

/** Fonts cut down to their text, so that most damage lands in data that is used. */
export async function loadSpecimens(): Promise<Specimen[]> {
  const { resolve } = createRequire(import.meta.url);
  const specimens = await Promise.all(
    SOURCES.map(async ([name, path, ...texts]) => {
      const subset = await openForSubsetting(readFileSync(resolve(path)));
      return {
        name,
        texts,
        bytes: subset(
          Array.from(`${texts.join('')}◌`, (character) => character.charCodeAt(0)),
          false,
        ),
      };
    }),
  );
  const { bytes, texts } = specimens[specimens.length - 1];
  return [
    ...specimens,
    { name: 'kern table', texts, bytes: withKernTable(bytes) },
    { name: 'WOFF', texts, bytes: writeWoff(bytes) },
    { name: 'WOFF2', texts, bytes: new Uint8Array(await wawoff2.compress(bytes)) },
  ];
}

function usesOf(font: Font, texts: readonly string[], random: Random): (() => unknown)[] {
  const uses: (() => unknown)[] = [() => [font.metrics, font.familyName.length]];
  for (const text of texts) {
    const shuffled = Array.from(text, () => pick(text, random)).join('');
    uses.push(
      () => shape(font, text),
      () => shape(font, text, { direction: pick(['ltr', 'rtl', 'ttb'] as const, random) }),
    );
    uses.push(() =>
      shape(font, shuffled, { features: FEATURES, hudumPropagation: pick(['font', 'bidirectional'] as const, random) }),
    );
  }
  uses.push(() => {
    const text = texts.join(' ');
    const layout = new TextEngine({ fonts: [font] }).layout(text, {
      writingMode: pick(['horizontal-tb', 'vertical-lr', 'vertical-rl'] as const, random),
      inlineSize: 40 + random(200),
      textAlign: 'justify',
      decorations: [{ line: 'underline', style: pick(['solid', 'wavy'] as const, random) }],
      fontWeight: pick([undefined, 700], random),
    });
    if (layout.lines.map(({ start, end }) => text.slice(start, end)).join('') !== text)
      throw new Error('The lines lost text.');
    return [
      paginate(layout, { blockSize: 50 }).length,
      layout.rectanglesOf(0, text.length),
      layout.offsetAt(10, 10),
      toSvg(layout),
    ];
  });
  for (let glyph = 0; glyph < Math.min(font.glyphCount, GLYPHS_DRAWN); glyph++) {
    uses.push(() => [
      font.advanceWidth(glyph),
      font.advanceHeight(glyph),
      font.verticalOriginY(glyph),
      font.outline(glyph),
    ]);
  }
  return uses;
}

/** Gives 'drawn', or the code of the last ShapedTextError. Any other exception, or a number that is not one, is thrown. */
export async function tryMutant({ bytes, texts }: Specimen, seed: number): Promise<string> {
  let outcome = 'drawn';
  const note = (error: unknown): undefined => {
    if (!(error instanceof ShapedTextError)) throw error;
    outcome = error.code;
    return undefined;
  };
  const font = await loadFont(mutate(bytes, seed), { variations: { wght: 200 + (seed % 8) * 100 } }).catch(note);
  for (const use of font ? usesOf(font, texts, randomFrom(seed)) : []) {
    try {
      const fault = /(NaN|Infinity|null|undefined).{0,100}/.exec(JSON.stringify(use()));
      if (fault) throw new Error(`Not a number: ${fault[0]}`);
    } catch (error) {
      note(error);
    }
  }
  return outcome;
}
