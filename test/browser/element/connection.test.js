import { expect } from 'chai';
import { until } from '../support/basics.js';
import { FONTS, TITLE, downloadsOf, glyphsOf, inkOf, showInFrame, usePage } from '../support/element.js';

/** A page whose `fetch` of an address with `part` in it fails or stalls, until `mend()` is called there. */
const badFetch = (part, fault) => `<script>
  errors = [];
  addEventListener('font-error', (event) => event.preventDefault(errors.push(event.detail.code)));
  const realFetch = fetch;
  let isMended = false;
  const mended = new Promise((resolve) => (window.mend = () => resolve((isMended = true))));
  fetch = async (url, options) => {
    if (String(url).includes('${part}') && !isMended) ${fault === 'stalls' ? 'await mended' : 'throw new TypeError("offline")'};
    return realFetch(url, options);
  };
</script>`;
const familiesOf = (element) => [...new Set(glyphsOf(element).map(({ font }) => font.familyName))];

describe('fonts over a bad connection', () => {
  usePage();

  it('tries a failed font again by itself, and stays readable until then', async () => {
    const { view, frame, elements } = await showInFrame(
      `<shaped-text font="${FONTS.regular}">Script</shaped-text>`,
      badFetch('SourceSans3', 'fails'),
    );
    expect((await inkOf(frame)).count).to.be.above(30);
    view.mend();
    await until(() => elements[0].layout && familiesOf(elements[0])[0] === 'Source Sans 3');
    expect([...view.errors]).to.deep.equal(['font-fetch-failed']);
  });

  it('tries at once when the browser comes online', async () => {
    const noLongTimers =
      '<script>const later = setTimeout; setTimeout = (run, ms) => (ms >= 1000 ? 0 : later(run, ms))</script>';
    const { view, elements } = await showInFrame(
      `<shaped-text>${TITLE}</shaped-text>`,
      badFetch('mongolian', 'fails') + noLongTimers,
    );
    expect(elements[0].rendering.by).to.not.equal('canvas');
    view.mend();
    view.dispatchEvent(new view.Event('online'));
    await until(() => elements[0].rendering.by === 'canvas');
  });

  it('gives way to the next font when one stalls, and takes it when it comes', async () => {
    const { view, elements } = await showInFrame(
      `<shaped-text font="${FONTS.regular}">Script</shaped-text>`,
      badFetch('SourceSans3', 'stalls'),
    );
    expect([elements[0].rendering.by, ...view.errors]).to.deep.equal(['canvas', 'font-fetch-failed']);
    expect(familiesOf(elements[0])).to.not.include('Source Sans 3');
    view.mend();
    await until(() => familiesOf(elements[0])[0] === 'Source Sans 3');
  });

  it('does not wait for a stalled font that the text does not need', async () => {
    const { view, elements } = await showInFrame(
      `<shaped-text font="${FONTS.mongolian}, ${FONTS.regular}">${TITLE}</shaped-text>`,
      badFetch('SourceSans3', 'stalls'),
    );
    expect([elements[0].rendering.by, ...view.errors]).to.deep.equal(['canvas']);
  });

  for (const [route, content, attributes] of [
    ['browser', `<mark>${TITLE}</mark>`, ''],
    ['overlay', `<mark>${TITLE}</mark>`, 'show-invisibles'],
  ]) {
    it(`reports a font that fails on the ${route}'s route, and stays readable`, async () => {
      const { view, frame, elements } = await showInFrame(
        `<shaped-text font="${FONTS.regular}" ${attributes}>${content}</shaped-text>`,
        badFetch('SourceSans3', 'fails'),
      );
      expect([elements[0].rendering.by, ...view.errors]).to.deep.equal([route, 'font-fetch-failed']);
      expect((await inkOf(frame)).count).to.be.above(30);
    });
  }

  for (const [list, queries] of [
    [`${FONTS.regular}?Name[wdth,wght].ttf`, ['Name[wdth,wght].ttf']],
    [`url('${FONTS.regular}?a,b'), ${FONTS.regular}?c`, ['a,b', 'c']],
    [`${FONTS.regular}?a.ttf,${FONTS.regular}?b.ttf`, ['a.ttf', 'b.ttf']],
  ]) {
    it(`finds the addresses ${queries.join(' and ')} in the font attribute`, async () => {
      const { view } = await showInFrame(`<shaped-text font="${list}">Script</shaped-text>`);
      const asked = () => downloadsOf(view).flatMap((name) => name.split('?').slice(1));
      await until(() => asked().length >= queries.length);
      expect(asked()).to.have.members(queries);
    });
  }
});
