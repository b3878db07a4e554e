import type { Font } from '../font/font.js';
import { JoiningForm } from './models/joining.js';
import type { ShapeOptions } from './options.js';
import { type Glyph, shape, shaperFor } from './shape.js';

export interface ShapingTrace {
  /** Each character that takes part in joining, by its UTF-16 offset. The form is named as its OpenType feature is. */
  joining: { index: number; form: 'isol' | 'init' | 'medi' | 'med2' | 'fina' | 'fin2' | 'fin3' }[];
  /** The glyphs after each stage before positioning, in the order of the text. The names are for people, and may change. */
  stages: { name: string; glyphs: { id: number; cluster: number }[] }[];
  /** What `shape` gives. */
  glyphs: Glyph[];
}

const FORM_NAMES = new Map(
  Object.entries(JoiningForm).map(([name, form]) => [form as number, name as keyof typeof JoiningForm]),
);

/** Shapes a run as `shape` does, and shows the steps. */
export function traceShaping(font: Font, text: string, options: ShapeOptions = {}): ShapingTrace {
  const trace: ShapingTrace = { joining: [], stages: [], glyphs: shape(font, text, options) };
  shaperFor(font, text, options).run(text, (name, { buffer }) => {
    const glyphs = Array.from({ length: buffer.length }, (_, i) => ({
      id: buffer.ids[i],
      cluster: buffer.clusters[i],
    }));
    if (trace.stages.push({ name, glyphs }) > 1) return;
    glyphs.forEach(({ cluster }, i) => {
      const form = FORM_NAMES.get(buffer.roles[i]) ?? 'none';
      if (form !== 'none' && cluster !== glyphs[i - 1]?.cluster) trace.joining.push({ index: cluster, form });
    });
  });
  return trace;
}
