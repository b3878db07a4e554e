import type { ShapedReader } from '../../components/elements/reader.js';
import type { WritingMode } from '../../src/entries/core.js';
import { byId, chosen, fill } from '../shared/dom.js';

export function startChapterDemo(): void {
  const reader = byId<ShapedReader>('reader');
  const writingMode = byId<HTMLSelectElement>('writing-mode');
  const fontSize = byId<HTMLInputElement>('font-size');

  const restyle = (): void => {
    reader.writingMode = writingMode.value as WritingMode;
    reader.style.fontSize = `${fontSize.value}px`;
  };
  const showChapter = (): void => {
    const name = chosen('chapter');
    fill(reader, byId<HTMLTemplateElement>(name).content.cloneNode(true));
    reader.position = 0;
    writingMode.value = name === 'korean' ? 'vertical-rl' : 'vertical-lr';
    restyle();
  };

  byId('chapters').addEventListener('change', showChapter);
  writingMode.addEventListener('change', restyle);
  fontSize.addEventListener('input', restyle);
  reader.addEventListener('page-change', ({ detail }) => fill(byId('position'), String(detail.position)));
  showChapter();
}
