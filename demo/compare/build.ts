import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { PageBuilder } from '../../scripts/demo/build-site.js';
import { escapeHtml } from '../../scripts/demo/page-frame.js';
import { type Case, EDITED_TEXT, SECTIONS } from './cases.js';

const idOf = (title: string): string => title.toLowerCase().replace(/\W+/g, '-');
const fontsOf = ({ fonts = ['mongolian', 'korean'] }: Case): string[] => fonts;
const declarationsOf = ({ mode = 'vertical-lr', css }: Case): string => `writing-mode: ${mode}${css ? `; ${css}` : ''}`;

/** The page's Content-Security-Policy forbids `style` attributes. */
function ruleFor(shown: Case): string {
  const families = fontsOf(shown)
    .map((font) => `demo-${font}`)
    .join(', ');
  return `#${idOf(shown.title)} .sample { font-family: ${families}, sans-serif; ${declarationsOf(shown)}; }\n`;
}

function markupFor(shown: Case): string {
  const { title, look, html, mode, own, readout, lang = mode === 'vertical-rl' ? 'ko' : 'mn-Mong' } = shown;
  const fonts = fontsOf(shown)
    .map((font) => `../fonts/${font}.woff`)
    .join(', ');
  return `<article class="case card ${mode ?? 'vertical-lr'}" id="${idOf(title)}">
  <h3>${title}</h3>
  <p class="note">${escapeHtml(look)}</p>
  <div class="pair">
    <figure class="ours"><figcaption>shaped-text</figcaption>
      <div class="well"><shaped-text class="sample" lang="${lang}" font="${fonts}" ${own?.attributes ?? ''}>${own?.html ?? html}</shaped-text></div></figure>
    <figure class="theirs"><figcaption>Your browser</figcaption>
      <div class="well"><div class="sample" lang="${lang}">${html}</div></div></figure>
  </div>
  ${readout ? `<div class="note readout" id="${readout}"></div>` : ''}
  <code>${declarationsOf(shown)}</code>
</article>`;
}

const fillings: PageBuilder = (folder) => {
  writeFileSync(join(folder, 'cases.css'), Object.values(SECTIONS).flat().map(ruleFor).join(''));
  return {
    links: Object.keys(SECTIONS)
      .map((title) => `<a class="button" href="#${idOf(title)}">${title}</a>`)
      .join(''),
    sections: Object.entries(SECTIONS)
      .map(
        ([title, cases]) => `<section class="section" aria-labelledby="${idOf(title)}">
<h2 id="${idOf(title)}">${title}</h2><div class="cases">${cases.map(markupFor).join('\n')}</div></section>`,
      )
      .join('\n'),
    editedText: EDITED_TEXT,
  };
};

export default fillings;
