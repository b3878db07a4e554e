import { readSingleFace } from '../../src/font/containers/sfnt.js';
import { writeSfnt } from '../../src/font/write-sfnt.js';

/**
 * Noto Sans has no anchors on most Greek consonants, so the dot of γ̇ lands beside its letter. In a font with no GPOS,
 * our shaper and HarfBuzz place every accent by the ink of its letter. That is worth the kerning.
 */
export function withoutPositioning(font: Uint8Array): Uint8Array {
  return writeSfnt(Object.fromEntries([...readSingleFace(Uint8Array.from(font), 0)].filter(([tag]) => tag !== 'GPOS')));
}
