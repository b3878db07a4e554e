// A rollup plugin that takes from opentype.js only its decoders of TrueType and CFF outlines. The library does not export them,
// and its `parse` refers to all the rest: a shaper, hinting, a font writer. See src/font/outlines/opentype-js/tiny-font.ts.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import type { Plugin } from 'rollup';

const LIBRARY = createRequire(import.meta.url).resolve('opentype.js/dist/opentype.mjs');

interface Part {
  exported: string[];
  /** Functions, and methods as `Class.method`, that the exported ones call. */
  needed: string[];
  /** What they would call only for input that we never give them. */
  cut: string[];
  /** The names under which the library's files import one another. */
  imports: string;
}

const PATH = ['Path', 'Path.moveTo', 'Path.lineTo', 'Path.close'];
const PARTS: Record<string, Part> = {
  glyf: {
    exported: ['parseGlyph', 'getPath'],
    needed: [
      ...PATH,
      'Path.quadTo',
      'Parser',
      'Parser.parseByte',
      'Parser.parseShort',
      'Parser.parseUShort',
      'fail',
      'argument',
      'parseGlyphCoordinate',
      'getContours',
    ],
    // For composite glyphs.
    cut: ['Parser.parseChar', 'Parser.parseF2Dot14'],
    imports: 'const path_default = Path, parse_default = { Parser }, check_default = { argument };',
  },
  cff: {
    exported: ['parseCFFCharstring'],
    needed: [...PATH, 'Path.curveTo', 'applyPaintType'],
    // For accented letters. No other name of the library is defined, so any use of one throws too.
    cut: ['Path.extend'],
    imports: 'const path_default = Path;',
  },
};

const assignmentTo = (method: string): string => `${method.replace('.', '.prototype.')} = `;

/** The library's bundle starts each declaration at the left margin, and closes it there. */
function declarationOf(name: string, library: string): string {
  const start = library.indexOf(`\n${name.includes('.') ? assignmentTo(name) : `function ${name}(`}`);
  if (start < 0) throw new Error(`opentype.js no longer has ${name}. Update scripts/fonts/trim-opentype.ts.`);
  return `${library.slice(start, library.indexOf('\n}', start))}\n};`;
}

function moduleOf({ exported, needed, cut, imports }: Part): string {
  const library = readFileSync(LIBRARY, 'utf8');
  return [
    ...[...needed, ...exported].map((name) => declarationOf(name, library)),
    ...cut.map((name) => `${assignmentTo(name)}() => { throw new Error('${name} was cut out of opentype.js.'); };`),
    imports,
    `export { ${exported.join(', ')} };`,
  ].join('\n');
}

export function trimOpentype(): Plugin {
  return {
    name: 'trim-opentype',
    resolveId(source) {
      const part = /\/opentype-js\/(glyf|cff)\.js$/.exec(source)?.[1];
      return part && `${LIBRARY}?${part}`;
    },
    load: (id) =>
      id.startsWith(`${LIBRARY}?`)
        ? { code: moduleOf(PARTS[id.slice(LIBRARY.length + 1)]), map: { mappings: '' } }
        : null,
  };
}
