import { expect } from 'chai';
import '../../../dist/shaped-text-reader.min.js';
import { middleOf, until } from '../support/basics.js';
import { click, copySelection, drag, holding, keyboard, mouse, touch } from '../support/commands.js';
import { cleanUp, paragraphs, pause, placeOf, showReader, words } from './support.js';

/** Each writing mode, and whether its next page lies to the left. */
const DIRECTIONS = [
  [{ 'writing-mode': 'vertical-lr' }, false],
  [{ 'writing-mode': 'vertical-rl' }, true],
  [{ 'writing-mode': 'horizontal-tb' }, false],
  [{ 'writing-mode': 'horizontal-tb', dir: 'rtl' }, true],
];

async function swipe(x, y) {
  await touch('touchStart', 250, 180);
  for (const part of [0.3, 0.6, 1]) await touch('touchMove', 250 + part * x, 180 + part * y);
  await touch('touchEnd');
}

async function tap(x, y) {
  await touch('touchStart', x, y);
  await touch('touchEnd');
}

async function wheel(reader, deltaX, deltaY) {
  // Long enough for the last gesture to have ended.
  await pause(200);
  const arrived = new Promise((resolve) => reader.addEventListener('wheel', resolve, { once: true }));
  await mouse('move', 250, 180);
  await mouse('wheel', { deltaX, deltaY });
  await arrived;
}

/** The page's index after each action. */
async function pagesAfter(reader, ...actions) {
  const indexes = [];
  for (const action of actions) {
    await action();
    await reader.ready;
    indexes.push(reader.page.index);
  }
  return indexes;
}

const press = (key) => () => keyboard('press', key);

describe('<shaped-reader> under real input', () => {
  afterEach(cleanUp);

  for (const [attributes, isLeftwards] of DIRECTIONS) {
    describe(Object.values(attributes).join(', '), () => {
      const forwards = isLeftwards ? -1 : 1;
      let reader;
      beforeEach(async () => {
        reader = await showReader(paragraphs(30), attributes);
      });

      it('turns with keys', async () => {
        reader.focus();
        const [next, previous] = isLeftwards ? ['ArrowLeft', 'ArrowRight'] : ['ArrowRight', 'ArrowLeft'];
        const keys = [next, 'ArrowDown', 'PageDown', ' ', previous, 'ArrowUp', 'PageUp'].map(press);
        const indexes = await pagesAfter(
          reader,
          ...keys,
          () => holding('Shift', press(' ')),
          press('End'),
          press('Home'),
        );
        expect(indexes).to.deep.equal([1, 2, 3, 4, 3, 2, 1, 0, reader.pageCount - 1, 0]);
      });

      it('turns with the wheel', async () => {
        const moves = [
          [0, 100],
          [100 * forwards, 0],
          [0, -100],
          [-100 * forwards, 0],
        ];
        expect(await pagesAfter(reader, ...moves.map((move) => () => wheel(reader, ...move)))).to.deep.equal([
          1, 2, 1, 0,
        ]);
      });

      it('turns with a swipe, and not with a tap', async () => {
        const moves = [
          [-120 * forwards, 10],
          [0, -120],
          [3, 3],
          [120 * forwards, -10],
        ];
        expect(await pagesAfter(reader, ...moves.map((move) => () => swipe(...move)))).to.deep.equal([1, 2, 2, 1]);
      });

      it('turns with a swipe or a tap near an edge, whoever draws', async () => {
        const [next, previous] = [250 + 220 * forwards, 250 - 220 * forwards].map((x) => () => tap(x, 180));
        const actions = [next, () => swipe(-120 * forwards, 0), () => tap(250, 100), previous, previous];
        expect(await pagesAfter(reader, ...actions)).to.deep.equal([1, 2, 2, 1, 0]);
        reader.append(document.createElement('hr'));
        expect(await pagesAfter(reader, ...actions)).to.deep.equal([1, 2, 2, 1, 0]);
        expect(reader.rendering.by).to.equal('browser');
      });

      it('turns with the button on the side of the next page', async () => {
        const [next, previous] = [250 + 220 * forwards, 250 - 220 * forwards].map((x) => () => click({ x, y: 378 }));
        expect(await pagesAfter(reader, next, next, previous, press(' '))).to.deep.equal([1, 2, 1, 0]);
      });

      it('selects and copies on a later page, and drops the selection at a turn', async () => {
        reader.insertAdjacentHTML('beforeend', '<p>ᠠ ᠰᠠᠶᠢᠨ ᠡᠳᠦᠷ ᠠ</p>');
        reader.position = reader.textContent.indexOf('ᠰᠠᠶᠢᠨ');
        await reader.ready;
        const { index } = reader.page;
        const { x, y, width, height } = placeOf(reader, 'ᠰᠠᠶᠢᠨ ᠡᠳᠦᠷ');
        const centre = middleOf({ x, y, width, height });
        await (width > height
          ? drag({ ...centre, x: x + 1 }, { ...centre, x: x + width - 1 })
          : drag({ ...centre, y: y + 1 }, { ...centre, y: y + height - 1 }));
        expect((await copySelection()).text).to.equal('ᠰᠠᠶᠢᠨ ᠡᠳᠦᠷ');
        await click(middleOf(placeOf(reader, 'ᠰᠠᠶᠢᠨ')), { count: 2 });
        expect(String(getSelection())).to.equal('ᠰᠠᠶᠢᠨ');
        expect(await pagesAfter(reader, press('PageUp'))).to.deep.equal([index - 1]);
        expect(String(getSelection())).to.equal('');
      });
    });
  }

  it('turns with a swipe, and not with a tap on a link near an edge, nor with a click there', async () => {
    const reader = await showReader(`<p><a href="#none">ᠲᠠᠶᠢᠯᠪᠤᠷᠢ</a></p>${paragraphs(12)}`, {
      'writing-mode': 'vertical-rl',
    });
    const events = [];
    for (const type of ['click', 'page-boundary'])
      reader.addEventListener(type, (event) => events.push(type) && event.preventDefault());
    const link = middleOf(placeOf(reader, 'ᠲᠠᠶᠢᠯᠪᠤᠷᠢ'));
    expect(link.x).to.be.above(420);
    await tap(link.x, link.y);
    await until(() => events.length > 0);
    expect(
      await pagesAfter(
        reader,
        () => click({ x: 20, y: 180 }),
        () => swipe(120, 0),
      ),
    ).to.deep.equal([0, 1]);
    expect(events).to.deep.equal(['click', 'click']);
  });

  it('turns to the page of a link that gets the focus', async () => {
    const reader = await showReader(`${paragraphs(9)}<p><a href="#none">ᠰᠠᠶᠢᠨ</a></p>${paragraphs(9)}`);
    reader.focus();
    await keyboard('press', 'Tab');
    await until(() => reader.page.text.includes('ᠰᠠᠶᠢᠨ'));
    await reader.ready;
    const { x, y, height } = reader.querySelector('a').getBoundingClientRect();
    expect(document.elementFromPoint(x + 20, y + height / 2)).to.equal(document.activeElement);
  });

  it('turns one page for a whole flick of a touchpad', async () => {
    const reader = await showReader(paragraphs(30));
    const events = Array.from({ length: 40 }, () => new WheelEvent('wheel', { deltaY: 12, cancelable: true }));
    expect(await pagesAfter(reader, () => events.forEach((event) => reader.dispatchEvent(event)))).to.deep.equal([1]);
  });

  it('follows a link within the chapter, unless the host cancels it', async () => {
    const reader = await showReader(
      `<p><a href="#%E1%A0%A0">ᠲᠠᠶᠢᠯᠪᠤᠷᠢ</a></p>${paragraphs(12)}<p>${words(40)} <span id="ᠠ">ᠰᠠᠶᠢᠨ</span></p>${paragraphs(5)}`,
    );
    const link = middleOf(placeOf(reader, 'ᠲᠠᠶᠢᠯᠪᠤᠷᠢ'));
    const targets = [];
    document.addEventListener('click', (event) => targets.push(event.target) && event.preventDefault(), { once: true });
    expect(await pagesAfter(reader, () => click(link))).to.deep.equal([0]);
    expect(targets).to.deep.equal([reader.querySelector('a')]);

    await pause(600);
    await click(link);
    await reader.ready;
    expect(reader.page.text).to.include('ᠰᠠᠶᠢᠨ');
    expect([reader.position, location.hash]).to.deep.equal([reader.textContent.indexOf('ᠰᠠᠶᠢᠨ'), '']);
  });

  it('lets the browser follow any other link, from the keyboard too, and keeps the focus at a turn', async () => {
    const reader = await showReader(`<p><a href="#elsewhere">ᠲᠠᠶᠢᠯᠪᠤᠷᠢ</a></p>${paragraphs(12)}`);
    reader.focus();
    await keyboard('press', 'Tab');
    expect(await pagesAfter(reader, press('PageDown'), press('PageDown'), press('Home'))).to.deep.equal([1, 2, 0]);
    await keyboard('press', 'Tab');
    await keyboard('press', 'Enter');
    await until(() => location.hash === '#elsewhere');
    history.replaceState(null, '', location.pathname + location.search);
  });

  it('leaves keys to a text box in the chapter', async () => {
    const reader = await showReader(`<p><input size="4"></p>${paragraphs(12)}`);
    const input = reader.querySelector('input');
    await click(middleOf(input.getBoundingClientRect()));
    expect(await pagesAfter(reader, press(' '), press('ArrowRight'))).to.deep.equal([0, 0]);
    expect(input.value).to.equal(' ');
  });
});
