// Writes dist/shaped-text.css. Every selector is inside :where(), so that any rule of the page's wins.
import { LANGUAGES_WITH_OWN_HAN } from '../../src/default-fonts/han-forms.js';
import { webFontFaces, webFontFamilies, type WebFontChoice } from '../../src/default-fonts/web-fonts.js';
import { COLUMN_PLACEHOLDER, PLACEHOLDER, placeholderFaces } from './placeholders.js';

const OURS = 'shaped-text, .shaped-text';
/** These do not inherit their font from the page. */
const WITH_OWN_FONT = 'button, input, select, textarea, code, kbd, pre, samp';

/** Manchu, Sibe, and Classical and Peripheral Mongolian, which need no script subtag; and those that do. */
const MONGOLIAN_BY_DEFAULT = ['mnc', 'sjo', 'cmg', 'mvf'];
const MONGOLIAN_BY_SUBTAG = ['mn', 'khk', 'xal', 'xwo', 'bua', 'bxu', 'dta', 'evn', 'sa', 'bo', 'zh', 'und'];
const languages = (tags: readonly string[]): string => tags.map((tag) => `:lang(${tag})`).join(', ');
const IN_OTHER_SCRIPT = languages(MONGOLIAN_BY_DEFAULT.flatMap((tag) => [`${tag}-Latn`, `${tag}-Cyrl`]));
const IN_MONGOLIAN_SCRIPT = `:is(${languages([
  ...MONGOLIAN_BY_DEFAULT,
  ...MONGOLIAN_BY_SUBTAG.map((tag) => `${tag}-Mong`),
])}):not(${IN_OTHER_SCRIPT})`;
const WITH_OWN_HAN = languages(LANGUAGES_WITH_OWN_HAN);

const rule = (selector: string, ...declarations: string[]): string => `${selector} { ${declarations.join('; ')} }`;
const ours = (condition = ''): string => `:where(${OURS})${condition && `:where(${condition})`}`;

function fontRules(picksByCharacter: boolean): string[] {
  const stack = (choice: WebFontChoice): string => {
    const families = webFontFamilies({ ...choice, picksByCharacter }).map((family) => `"${family}"`);
    return `font-family: var(--shaped-text-placeholder), ${families.join(', ')}, var(--shaped-text-font-family, sans-serif)`;
  };
  // Columns that run from left to right are Mongolian's, whatever the language of the page around them.
  const mongolian = `${IN_MONGOLIAN_SCRIPT}, [writing-mode="vertical-lr"]:not(:lang(ko), :lang(okm)), [rotation-fallback]`;
  return [
    rule(ours(), stack({ mongolianFirst: false })),
    rule(ours(WITH_OWN_HAN), stack({ mongolianFirst: false, language: 'zh' })),
    rule(ours(mongolian), stack({ mongolianFirst: true })),
    rule(`${ours(mongolian)}:where(${WITH_OWN_HAN})`, stack({ mongolianFirst: true, language: 'zh' })),
  ];
}

export function styleSheet(): string {
  const faces = webFontFaces('fonts').map(
    ({ family, url, unicodeRange }) =>
      `@font-face{font-family:"${family}";src:url(${url});font-display:block;unicode-range:${unicodeRange}}`,
  );
  return [
    '/* shaped-text. The fonts are under the SIL Open Font License: see the LICENSE files beside them. */',
    rule(':where(shaped-text)', 'display: inline-block', 'overflow-wrap: break-word'),
    rule(':where(shaped-text[hidden]:not([hidden="until-found" i]))', 'display: none'),
    rule(ours(), `--shaped-text-placeholder: "${PLACEHOLDER}"`),
    rule(ours('[writing-mode^="vertical"]'), `--shaped-text-placeholder: "${COLUMN_PLACEHOLDER}"`),
    ...fontRules(false),
    `@supports (-moz-appearance: none) {\n${fontRules(true).join('\n')}\n}`,
    rule(`${ours()} :where(${WITH_OWN_FONT})`, 'font-family: inherit'),
    rule(ours(), 'text-underline-position: right'),
    rule(ours(IN_MONGOLIAN_SCRIPT), 'writing-mode: vertical-lr'),
    rule(ours('[rotation-fallback]'), 'writing-mode: horizontal-tb'),
    ...['horizontal-tb', 'vertical-lr', 'vertical-rl'].map((mode) =>
      rule(ours(`[writing-mode="${mode}"]`), `writing-mode: ${mode}`),
    ),
    ...faces,
    ...placeholderFaces(),
    '',
  ].join('\n');
}
