// Lint findings: a mark behind each in the field, and a list with their fixes.
import type { Finding } from '../../src/entries/lint.js';
import type { TextBox } from '../inspector/text-box.js';
import { byId, counted, create, fill } from '../shared/dom.js';

const MAX_SHOWN = 100;

/** A selector or a joiner has no size, and a browser does not edit it apart from its letter, so the range takes that in. */
function withBase(text: string, { start, end }: Finding): { start: number; end: number } {
  const [base] = /[^]?[\p{M}\p{Cf}]*$/u.exec(text.slice(Math.max(0, start - 16), start)) as string[];
  return { start: /^[\p{M}\p{Cf}]/u.test(text[start]) ? start - base.length : start, end };
}

/** A field does not tell where its characters are, so they are measured in the mirror. */
export function markFindings(findings: readonly Finding[], field: HTMLTextAreaElement): void {
  const mirror = byId('mirror');
  // The newline keeps an empty last line, as the field has it.
  const text = new Text(`${field.value}\n`);
  fill(mirror, text);
  mirror.scrollTo(field.scrollLeft, field.scrollTop);
  const origin = mirror.getBoundingClientRect();
  const marks = findings.slice(0, MAX_SHOWN).flatMap((finding) => {
    const { start, end } = withBase(field.value, finding);
    const range = new Range();
    range.setStart(text, start);
    range.setEnd(text, end);
    return Array.from(range.getClientRects(), ({ x, y, width, height }) => {
      const mark = create('span');
      const box = { left: x - origin.x, top: y - origin.y, width, height };
      for (const [name, length] of Object.entries(box)) mark.style.setProperty(name, `${length}px`);
      return mark;
    });
  });
  fill(byId('marks'), ...marks);
}

function itemFor(finding: Finding, box: TextBox): HTMLElement {
  const { message, suggestion, replacement, line, column } = finding;
  const { value } = box.element;
  const { start, end } = withBase(value, finding);
  const [name, onclick] =
    replacement === undefined
      ? ['Show', () => box.select(start, end)]
      : ['Fix', () => box.replace(value.slice(start, finding.start) + replacement, start, end)];
  const button = create('button', { type: 'button', onclick }, name);
  button.setAttribute('aria-label', `${name} line ${line}, column ${column}`);
  return create('li', {}, create('p', {}, message, ' ', create('span', { className: 'note' }, suggestion)), button);
}

export function listFindings(findings: readonly Finding[], box: TextBox): void {
  const summary = findings.length ? counted(findings.length, 'finding') : 'No findings';
  const shown = findings.length > MAX_SHOWN ? `; the first ${MAX_SHOWN} are shown.` : '.';
  // A screen reader reads a status each time that it is set.
  if (byId('lint-summary').textContent !== summary + shown) byId('lint-summary').textContent = summary + shown;
  fill(byId('findings'), ...findings.slice(0, MAX_SHOWN).map((finding) => itemFor(finding, box)));
}
