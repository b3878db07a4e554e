// The suffixes of Hudum that are written apart from their stem: the particles of Unicode Technical Note #57, and the
// common suffixes that it leaves out because they have no special form.

const listed = (...lines: string[]): string[] => lines.join(' ').split(' ');

/** No word is spelled like these. */
export const ONLY_SUFFIXES: ReadonlySet<string> = new Set(
  listed(
    'ᠶᠢᠨ ᠤᠨ ᠦᠨ ᠶᠢ ᠢ', // yin, un, ün, yi, i
    'ᠳᠤ ᠳᠦ ᠲᠤ ᠲᠦ ᠡᠴᠡ', // du, dü, tu, tü, eče
    'ᠢᠶᠠᠷ ᠢᠶᠡᠷ ᠢᠶᠠᠨ ᠢᠶᠡᠨ ᠪᠠᠨ ᠪᠡᠨ', // iyar, iyer, iyan, iyen, ban, ben
    'ᠯᠤᠭ\u180eᠠ ᠯᠦᠭᠡ ᠨᠤᠭᠤᠳ ᠨᠦᠭᠦᠳ', // lug-a, lüge, nugud, nügüd
    'ᠳᠡᠭᠡᠨ ᠲᠡᠭᠡᠨ ᠶᠤᠭᠠᠨ ᠶᠦᠭᠡᠨ ᠠᠴᠠᠭᠠᠨ ᠡᠴᠡᠭᠡᠨ', // degen, tegen, yugan, yügen, ačagan, ečegen
  ),
);

/** These are also words or particles, or are written apart by some and not by others. */
const ALSO_WORDS = listed(
  'ᠠ ᠡ ᠤ ᠦ ᠠᠴᠠ ᠪᠠᠷ ᠪᠡᠷ ᠲᠠᠢ ᠲᠡᠢ', // a, e, u, ü, ača, bar, ber, tai, tei
  'ᠳᠤᠷ ᠳᠦᠷ ᠲᠤᠷ ᠲᠦᠷ ᠤᠳ ᠦᠳ ᠨᠠᠷ ᠨᠡᠷ', // dur, dür, tur, tür, ud, üd, nar, ner
  'ᠳᠤᠨᠢ ᠳᠦᠨᠢ ᠲᠤᠨᠢ ᠲᠦᠨᠢ ᠳᠠᠭ ᠳᠡᠭ ᠨᠦᠭᠡᠨ', // duni, düni, tuni, tüni, dag, deg, nügen
  'ᠳᠠᠭᠠᠨ ᠲᠠᠭᠠᠨ ᠲᠠᠢᠭᠠᠨ ᠲᠡᠢᠭᠡᠨ ᠲᠠᠶᠢᠭᠠᠨ ᠲᠡᠶᠢᠭᠡᠨ', // dagan, tagan, taigan, teigen, tayigan, teyigen
  'ᠳᠠᠬᠢ ᠳᠡᠬᠢ ᠲᠠᠬᠢ ᠲᠡᠬᠢ ᠬᠢ ᠬᠢᠨ ᠬᠦ', // daxi, dexi, taxi, texi, xi, xin, xü
  'ᠦᠭᠡᠢ ᠭᠦᠢ ᠳᠤᠭᠠᠷ ᠳᠦᠭᠡᠷ ᠳᠠ ᠳᠡ', // ügei, güi, dugar, düger, da, de
  'ᠤᠤ ᠦᠦ ᠴᠤ ᠴᠦ ᠨᠢ ᠮᠢᠨᠢ ᠴᠢᠨᠢ', // uu, üü, ču, čü, ni, mini, čini
  'ᠶᠤᠮ ᠶᠦᠮ ᠶᠤᠮᠰᠠᠨ ᠶᠦᠮᠰᠡᠨ', // yum, yüm, yumsan, yümsen
  'ᠰᠠᠨ ᠰᠡᠨ ᠰᠢᠭ ᠵ\u180eᠠ ᠵ\u180eᠡ', // san, sen, sig, j-a, j-e
);

export const SUFFIXES: ReadonlySet<string> = new Set([...ONLY_SUFFIXES, ...ALSO_WORDS]);
