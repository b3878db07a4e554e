import { pick, randomFrom } from '../scripts/random.js';
import { layOutAfresh } from './layout.js';
import { medianTimes, timed } from './measure.js';
import { duration, type Figure, type Row } from './report.js';

const KEYSTROKES = 200;
const KEYS = 'ᠠᠡᠢᠣᠨᠪᠭᠯ ';
const WANTED_FRACTION = 200;

/** The mean over random places, so that a keystroke that breaks many lines anew counts in full. */
async function typeInto(what: string, text: string): Promise<Figure> {
  const layout = layOutAfresh(text);
  const random = randomFrom(3);
  const { first, typing } = await medianTimes({
    first: timed(() => layOutAfresh(text)),
    typing: timed(() => {
      // What an editor asks for next: the new size, and the glyphs of the caret's line.
      const asked = [];
      for (let stroke = 0; stroke < KEYSTROKES; stroke++) {
        const offset = random(text.length);
        layout.edit(offset, offset, pick(KEYS, random));
        asked.push(layout.width, layout.lineAt(offset)?.glyphs);
      }
      return asked;
    }),
  });
  const fraction = first / (typing / KEYSTROKES);
  return {
    work: `one keystroke in ${what}`,
    ours: duration(typing / KEYSTROKES),
    others: `first layout ${duration(first)}`,
    result: `1/${Math.floor(fraction)} of it`,
    target: { text: `1/${WANTED_FRACTION}`, isMet: fraction >= WANTED_FRACTION },
  };
}

export const keystroke: Row = async (text) => [
  await typeInto('the text', text),
  await typeInto('the text as one paragraph', text.replace(/\r?\n/g, ' ')),
];
