import type { ShapedReader } from '../../components/elements/reader.js';
import type { WritingMode } from '../../src/entries/core.js';
import { byId, choose, chosen, counted, fill } from '../shared/dom.js';
import { recall, remember } from './remembered.js';

type Range = { start: number; end: number };

const COLORS = {
  marked: 'rgba(255, 205, 0, 0.4)',
  match: 'rgba(70, 140, 255, 0.25)',
  current: 'rgba(255, 110, 40, 0.5)',
};

export function startChapterDemo(): void {
  const reader = byId<ShapedReader>('reader');
  const writingMode = byId<HTMLSelectElement>('writing-mode');
  const [fontSize, query, byLook] = ['font-size', 'query', 'by-look'].map((id) => byId<HTMLInputElement>(id));
  let [chapter, current] = ['', -1];
  let [marks, matches]: Range[][] = [[], []];

  const restyle = (): void => {
    reader.writingMode = writingMode.value as WritingMode;
    reader.style.fontSize = `${fontSize.value}px`;
  };
  const highlight = (): void => {
    reader.highlights = [
      ...marks.map((mark) => ({ ...mark, color: COLORS.marked })),
      ...matches.map((match, index) => ({ ...match, color: index === current ? COLORS.current : COLORS.match })),
    ];
  };
  const search = async (): Promise<void> => {
    [matches, current] = [await reader.search(query.value, { byLook: byLook.checked }), -1];
    fill(byId('matches'), query.value.trim() ? `Found in ${counted(matches.length, 'place')}` : '');
    highlight();
  };
  const goToNextMatch = (): void => {
    if (matches.length === 0) return;
    current = (current + 1) % matches.length;
    reader.position = matches[current].start;
    fill(byId('matches'), `${current + 1} of ${matches.length}`);
    highlight();
  };
  const setMarks = (ranges: Range[]): void => {
    remember(`highlights in ${chapter}`, (marks = ranges));
    highlight();
  };
  const showChapter = (): void => {
    remember('chapter', (chapter = chosen('chapter')));
    fill(reader, byId<HTMLTemplateElement>(chapter).content.cloneNode(true));
    reader.position = recall<number>(`position in ${chapter}`) ?? 0;
    marks = recall<Range[]>(`highlights in ${chapter}`) ?? [];
    writingMode.value = chapter === 'korean' ? 'vertical-rl' : 'vertical-lr';
    query.placeholder = chapter === 'korean' ? '나랏말' : 'ᠡᠷᠬᠡ';
    restyle();
    void search();
  };

  choose('chapter', recall<string>('chapter') ?? 'mongolian');
  byId('chapters').addEventListener('change', showChapter);
  writingMode.addEventListener('change', restyle);
  fontSize.addEventListener('input', restyle);
  byId('search').addEventListener('input', search);
  byId('search').addEventListener('submit', (event) => {
    event.preventDefault();
    if (query.value) return goToNextMatch();
    query.value = query.placeholder;
    void search().then(goToNextMatch);
  });
  // Pressing a button would otherwise take the selection away.
  byId('mark').addEventListener('mousedown', (event) => event.preventDefault());
  byId('mark').addEventListener('click', () => {
    const { selection } = reader;
    if (selection) setMarks([...marks, selection]);
    else fill(byId('matches'), 'Select some text first.');
    getSelection()?.removeAllRanges();
  });
  byId('unmark').addEventListener('click', () => setMarks([]));
  reader.addEventListener('page-change', ({ detail }) => {
    fill(byId('position'), String(detail.position));
    remember(`position in ${chapter}`, detail.position);
  });
  showChapter();
}
