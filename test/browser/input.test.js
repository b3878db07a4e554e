import { expect } from 'chai';
import { click, copySelection, screenPixels } from './support/commands.js';

describe('the test browser', () => {
  it('has a real mouse, keyboard, clipboard and screen', async () => {
    const word = document.body.appendChild(document.createElement('span'));
    word.textContent = 'word';
    word.style.cssText = 'position: fixed; left: 0; top: 0; font-size: 40px; border: 4px solid rgb(255, 0, 0)';
    expect([...(await screenPixels({ x: 1, y: 1, width: 1, height: 1 })).data]).to.deep.equal([255, 0, 0, 255]);
    await click({ x: 20, y: 25 }, { count: 2 });
    expect((await copySelection()).text).to.equal('word');
    word.remove();
  });
});
