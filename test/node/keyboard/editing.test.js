// The browser's own editing, in the mended fonts.
import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { CHROMIUM_ONLY, useTab } from './browser.js';

const tab = useTab();

const FIELDS = {
  textarea: (attributes) => `<textarea class="shaped-text" name="text" ${attributes}></textarea>`,
  input: (attributes) => `<input class="shaped-text" name="text" ${attributes}>`,
  'shaped-text': (attributes) => `<shaped-text contenteditable ${attributes}></shaped-text>`,
};
const MONGOLIAN = { layout: 'hudum', lang: 'mn-Mong', keys: 'mqNgql', units: [...'ᠮᠣᠩᠭᠣᠯ'] };
const KOREAN = { layout: 'old-korean', lang: 'okm', keys: 'skfkUgKs', units: ['나', '라\u302e', '\u1112\u119e\u11ab'] };
const SETTINGS = [
  { ...MONGOLIAN, mode: 'vertical-lr', isDefault: true, back: 'ArrowUp', on: 'ArrowDown', lineBack: 'ArrowLeft' },
  { ...KOREAN, mode: 'vertical-rl', back: 'ArrowUp', on: 'ArrowDown', lineBack: 'ArrowRight' },
  { ...MONGOLIAN, mode: 'horizontal-tb', back: 'ArrowLeft', on: 'ArrowRight', lineBack: 'ArrowUp' },
  { ...KOREAN, mode: 'horizontal-tb', isDefault: true, back: 'ArrowLeft', on: 'ArrowRight', lineBack: 'ArrowUp' },
];

const settled = () =>
  tab.page.$eval('#field', async (field) => {
    await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
    await Promise.all([field.ready, document.fonts.ready]);
  });

/** Opens an empty field, and clicks it. */
async function open(kind, { layout, lang, mode, isDefault }) {
  const attributes = `id="field" lang="${lang}" style="font-size: 32px" ${isDefault ? '' : `writing-mode="${mode}"`}`;
  await tab.open(`<form>${FIELDS[kind](attributes)}</form>`);
  if (kind === 'shaped-text') await tab.page.evaluate("import('/dist/shaped-text.min.js').then(() => {})");
  else await tab.page.addStyleTag({ url: '/dist/shaped-text.css' });
  await tab.page.$eval('#field', (field, layout) => void window.keyboard.attachKeyboard(field, { layout }), layout);
  await settled();
  const { x, y, width, height } = await tab.page.$eval('#field', (field) => field.getBoundingClientRect().toJSON());
  assert.ok(width >= 8 && height >= 8, `The empty field is ${width} by ${height} px.`);
  await tab.page.mouse.click(x + width / 2, y + height / 2);
}

for (const kind of Object.keys(FIELDS)) {
  for (const setting of SETTINGS) {
    const { layout, mode, keys, units, back, on, lineBack } = setting;
    const word = units.join('');

    describe(`<${kind}> with ${layout} in ${mode}`, () => {
      it('takes text when empty, in the mended fonts, and undoes it', async () => {
        await open(kind, setting);
        await tab.type(keys);
        await settled();
        const state = await tab.page.$eval('#field', (field) => ({
          text: field.form ? new FormData(field.form).get('text') : field.textContent,
          mode: getComputedStyle(field).writingMode,
          by: field.rendering?.by ?? 'browser',
          hasFont: [...document.fonts].some(({ family, status }) => /Shaped Text/.test(family) && status === 'loaded'),
        }));
        assert.deepEqual(state, { text: word, mode, by: 'browser', hasFont: true });
        for (let step = 0; step < keys.length; step++) await tab.press('Control', 'z');
        await settled();
        assert.equal(await tab.text(), '');
        await tab.type(keys);
        assert.equal(await tab.text(), word);
      });

      it('moves the caret along the line by whole syllables, and across lines', async () => {
        await open(kind, setting);
        await tab.type(keys);
        await settled();
        for (const key of [back, back, on]) await tab.press(key);
        await tab.type('1');
        const edited = `${units.slice(0, -1).join('')}1${units.at(-1)}`;
        assert.equal(await tab.text(), edited);
        if (kind === 'input') return;
        await tab.press('End');
        await tab.type(`\n${keys}`);
        await settled();
        await tab.press('Home');
        await tab.press(lineBack);
        await tab.type('2');
        assert.equal((await tab.text()).replace('\n', ''), `2${edited}${word}`);
      });

      it('leaves a composition undisturbed', CHROMIUM_ONLY, async () => {
        await open(kind, setting);
        await tab.page.evaluate(() => {
          window.seen = [];
          for (const type of ['compositionstart', 'compositionend'])
            addEventListener(type, ({ data }) => window.seen.push(`${type} ${data}`));
        });
        const session = await tab.page.createCDPSession();
        for (const text of ['m', units[0], word]) {
          await session.send('Input.imeSetComposition', {
            text,
            selectionStart: text.length,
            selectionEnd: text.length,
          });
          await settled();
        }
        await session.send('Input.insertText', { text: word });
        assert.deepEqual(await tab.page.evaluate('seen'), ['compositionstart ', `compositionend ${word}`]);
        assert.equal(await tab.text(), word);
      });
    });
  }
}
