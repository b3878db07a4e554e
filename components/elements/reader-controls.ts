/** The reader's buttons and percentage. They are built node by node, since an XHTML document parses no HTML template. */
import { appendElement, createElement, createSvgElement } from '../platform/dom.js';

export const CONTROL_STYLES = `
:host([no-controls]) .controls { display: none; }
.controls {
  position: absolute; left: 0; right: 0; bottom: 0; display: flex; align-items: center; justify-content: space-between;
  writing-mode: horizontal-tb; direction: ltr; font: 14px sans-serif; text-indent: 0; -webkit-user-select: none; user-select: none;
}
.leftwards { flex-direction: row-reverse; }
.controls button { width: 64px; height: 44px; padding: 0; border: 0; background: none; color: inherit; cursor: pointer; -webkit-tap-highlight-color: transparent; }
.controls svg { width: 20px; height: 20px; vertical-align: middle; fill: none; stroke: currentColor; stroke-width: 2; }
.leftwards svg { transform: scaleX(-1); }
`;

function appendPart(parent: Element, tag: string, name: string): HTMLElement {
  const part = appendElement(parent, tag, name);
  part.setAttribute('part', name);
  return part;
}

export class ReaderControls {
  /** It holds the page and, under that, the controls. */
  readonly book: HTMLElement;
  private readonly row: HTMLElement;
  private readonly progress: HTMLElement;

  constructor(sheet: HTMLElement, turn: (step: 1 | -1) => void) {
    const addButton = (name: string, arrow: string, step: 1 | -1): void => {
      const button = appendPart(this.row, 'button', name);
      const icon = button.appendChild(createSvgElement(sheet, 'svg', { viewBox: '0 0 20 20', 'aria-hidden': 'true' }));
      icon.append(createSvgElement(sheet, 'path', { d: arrow }));
      button.addEventListener('click', () => turn(step));
    };
    this.book = createElement(sheet, 'div', 'book');
    appendPart(this.book, 'div', 'page').append(sheet);
    this.row = appendPart(this.book, 'div', 'controls');
    addButton('previous', 'M13 3l-7 7 7 7', -1);
    this.progress = appendPart(this.row, 'span', 'progress');
    this.progress.setAttribute('role', 'status');
    addButton('next', 'M7 3l7 7-7 7', 1);
  }

  label(...labels: [previous: string, next: string]): void {
    this.row.querySelectorAll('button').forEach((button, index) => button.setAttribute('aria-label', labels[index]));
  }

  show(progress: number, runsLeftwards: boolean): void {
    const text = `${Math.floor(100 * progress)}%`;
    if (this.progress.textContent !== text) this.progress.textContent = text;
    this.row.classList.toggle('leftwards', runsLeftwards);
  }
}
