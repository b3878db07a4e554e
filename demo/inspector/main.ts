import type { Font } from '../../src/entries/core.js';
import { loadDefaultFonts } from '../../src/entries/fonts.js';
import { codePointName } from '../../src/lint/finding.js';
import { byId, create, fill } from '../shared/dom.js';
import { HUNMINJEONGEUM, MANCHU } from '../shared/texts.js';
import { KEYS } from './characters.js';
import { startFontPicker } from './font-picker.js';
import { engineFor, type Inspection } from './inspection.js';
import { showFindings } from './lint-panel.js';
import { createResultPanel, showResult } from './result-panel.js';
import { TextBox } from './text-box.js';
import { showWordAt } from './word-picker.js';

const EXAMPLES: Readonly<Record<string, string>> = {
  'Hidden faults': 'ᠵᠠᠷᠯᠢᠭ ᠮᠣᠩᠭᠣᠯ ᠤᠨ ᠨᠡᠷ\u180eᠡ ᠪᠢᠴᠢᠭ\u180c',
  'The letter g': 'ᠵᠠᠷᠯᠢᠭ ᠴᠡᠷᠢᠭ ᠨᠢᠭᠲᠠ ᠪᠢᠯᠢᠭ ᠭᠷᠠᠮ',
  Manchu: MANCHU.slice(0, MANCHU.indexOf('᠈')),
  'Old Korean': HUNMINJEONGEUM[1],
};

const box = new TextBox(byId('text'));
const propagation = byId<HTMLSelectElement>('propagation');
const showInvisibles = byId<HTMLInputElement>('show-invisibles');
let ownFonts: Font[] = [];
let inspection: Inspection | undefined;
let latestUpdate = 0;

function showError(message: string): void {
  byId('error').textContent = message;
}

/** A damaged font fails only when a glyph is drawn, and must not stop the other panels. */
function showPanel(show: (current: Inspection) => void): void {
  try {
    if (inspection) show(inspection);
  } catch (error) {
    showError((error as Error).message);
  }
}

const followCaret = (): void => showPanel((current) => showWordAt(current, box.element.selectionStart));

async function update(): Promise<void> {
  const thisUpdate = ++latestUpdate;
  const text = box.element.value;
  byId('inspector').setAttribute('aria-busy', 'true');
  showError('');
  const defaults = await loadDefaultFonts(text, { baseUrl: '../lib/fonts/' }).catch((error: Error) => {
    showError(error.message);
    return [];
  });
  if (thisUpdate !== latestUpdate) return;
  const options = {
    hudumPropagation: propagation.value as Inspection['options']['hudumPropagation'],
    showInvisibles: showInvisibles.checked,
  };
  inspection = { text, engine: engineFor([...ownFonts, ...defaults]), options };
  showPanel(showResult);
  showPanel((current) => showFindings(current, box));
  followCaret();
  byId('inspector').setAttribute('aria-busy', 'false');
}

fill(
  byId('keys'),
  ...KEYS.map(({ character, name, purpose }) =>
    create(
      'button',
      { type: 'button', title: `${codePointName(character)}: ${purpose}`, onclick: () => box.replace(character) },
      name,
    ),
  ),
);
fill(
  byId('examples'),
  ...Object.entries(EXAMPLES).map(([name, text]) =>
    create('button', { type: 'button', onclick: () => box.reset(text) }, name),
  ),
);
createResultPanel();
for (const control of [box.element, propagation, showInvisibles]) control.addEventListener('input', update);
for (const type of ['select', 'click', 'keyup']) box.element.addEventListener(type, followCaret);
addEventListener('resize', () => showPanel(showResult));
box.reset(EXAMPLES['Hidden faults']);
startFontPicker((fonts) => {
  ownFonts = fonts;
  void update();
}, showError);
