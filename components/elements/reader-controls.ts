/** The reader's buttons and percentage. They are built node by node, since an XHTML document parses no HTML template. */
import { createElement } from '../platform/dom.js';
import { createSvgElement } from '../surface/overlay/word-painter.js';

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

export function createPart(document: Document, tag: keyof HTMLElementTagNameMap, name: string): HTMLElement {
  const part = createElement(document, tag, name);
  part.setAttribute('part', name);
  return part;
}

export class ReaderControls {
  readonly element: HTMLElement;
  private readonly buttons: HTMLElement[];
  private readonly progress: HTMLElement;

  constructor(document: Document, turn: (step: 1 | -1) => void) {
    const button = (name: string, arrow: string, step: 1 | -1): HTMLElement => {
      const part = createPart(document, 'button', name);
      const icon = part.appendChild(createSvgElement(document, 'svg', { viewBox: '0 0 20 20', 'aria-hidden': 'true' }));
      icon.append(createSvgElement(document, 'path', { d: arrow }));
      part.addEventListener('click', () => turn(step));
      return part;
    };
    this.buttons = [button('previous', 'M13 3l-7 7 7 7', -1), button('next', 'M7 3l7 7-7 7', 1)];
    this.progress = createPart(document, 'span', 'progress');
    this.progress.setAttribute('role', 'status');
    this.element = createPart(document, 'div', 'controls');
    this.element.append(this.buttons[0], this.progress, this.buttons[1]);
  }

  label(...labels: [previous: string, next: string]): void {
    this.buttons.forEach((button, index) => button.setAttribute('aria-label', labels[index]));
  }

  show(progress: number, runsLeftwards: boolean): void {
    const text = `${Math.floor(100 * progress)}%`;
    if (this.progress.textContent !== text) this.progress.textContent = text;
    this.element.classList.toggle('leftwards', runsLeftwards);
  }
}
