import type { KeyboardLayout, ShapedKeyboard } from '../../components/keyboard/index.js';
import type { TextEngine } from '../../src/entries/core.js';
import { loadDefaultFonts } from '../../src/entries/fonts.js';
import { type Finding, lint } from '../../src/entries/lint.js';
import { engineFor } from '../inspector/inspection.js';
import { TextBox } from '../inspector/text-box.js';
import { byId, chosen } from '../shared/dom.js';
import { HUNMINJEONGEUM, MANCHU } from '../shared/texts.js';
import { listFindings, markFindings } from './findings.js';
import { showForms } from './form-picker.js';

/** The Hudum sample has two faults: a needless selector, and a space before a suffix. */
const SCRIPTS: Readonly<Record<KeyboardLayout, { language: string; sample: string }>> = {
  hudum: { language: 'mn-Mong', sample: 'ᠮᠣᠩᠭᠣᠯ ᠪᠢᠴᠢᠭ\u180c\nᠮᠣᠩᠭᠣᠯ ᠤᠨ ᠨᠡᠷ\u180eᠡ\nᠵᠠᠷᠯᠢᠭ' },
  todo: { language: 'xal-Mong', sample: 'ᡐᡆᡑᡆ' },
  sibe: { language: 'sjo', sample: 'ᠰᡞᠪᡝ' },
  manchu: { language: 'mnc', sample: MANCHU.slice(0, MANCHU.indexOf('᠈')) },
  'old-korean': { language: 'okm', sample: HUNMINJEONGEUM[1] },
};

const field = byId<HTMLTextAreaElement>('text');
const box = new TextBox(field);
/** What is known of the text that the field now has. Undefined while its fonts load. */
let checked: { engine: TextEngine; findings: Finding[]; caret?: number } | undefined;

const mark = (): void => checked && markFindings(checked.findings, field);

function followCaret(): void {
  if (!checked || checked.caret === field.selectionEnd) return;
  checked.caret = field.selectionEnd;
  showForms(checked.engine, box);
}

async function check(): Promise<void> {
  const text = field.value;
  checked = undefined;
  byId('editor').setAttribute('aria-busy', 'true');
  byId('error').textContent = '';
  const fonts = await loadDefaultFonts(text, { baseUrl: '../lib/fonts/' }).catch((error: Error) => {
    byId('error').textContent = error.message;
    return undefined;
  });
  if (text !== field.value) return;
  checked = { engine: engineFor(fonts ?? []), findings: lint(text, { fonts }) };
  listFindings(checked.findings, box);
  mark();
  followCaret();
  byId('editor').setAttribute('aria-busy', 'false');
}

function applySettings(): void {
  const layout = chosen<KeyboardLayout>('layout');
  const { language, sample } = SCRIPTS[layout];
  const columns = layout === 'old-korean' ? 'vertical-rl' : 'vertical-lr';
  byId<ShapedKeyboard>('keyboard').layout = layout;
  byId('sheet').lang = language;
  byId('sheet').setAttribute('writing-mode', chosen('direction') === 'lines' ? 'horizontal-tb' : columns);
  // What the visitor has typed stays.
  const isUntouched = !field.value || Object.values(SCRIPTS).some((script) => script.sample === field.value);
  if (isUntouched) box.reset(sample, sample.length);
  mark();
}

field.addEventListener('input', check);
field.addEventListener('scroll', mark);
addEventListener('resize', mark);
document.fonts.addEventListener('loadingdone', mark);
// Older browsers tell of a caret's move in a field only by the last two.
for (const type of ['selectionchange', 'keyup', 'click']) document.addEventListener(type, followCaret);
// A press on a form or a fix leaves the focus in the field.
for (const id of ['forms', 'findings']) byId(id).addEventListener('mousedown', (event) => event.preventDefault());
for (const radio of document.querySelectorAll('[type=radio]')) radio.addEventListener('change', applySettings);
applySettings();
