// A rollup plugin that leaves out what src/font/outlines/opentype-adapter.ts never reaches in opentype.js: its shaper,
// hinting, font writer and most table parsers. Tree shaking cannot, as `parse` refers to all of them.
import type { Plugin } from 'rollup';

/** The library's bundle marks where each of its source files starts. */
const FILE_MARKER = /^\/\/ src\/(.+)\.mjs$/m;
const KEPT_FILES = [
  'check',
  'font',
  'glyph',
  'glyphset',
  'opentype',
  'parse',
  'path',
  'tables/cff',
  'tables/glyf',
  'tables/head',
  'tables/loca',
  'tables/maxp',
];
/** Methods with two names do not match, and so stay. */
const METHOD = /^\w+\.prototype\.(\w+) = (?:async )?function.*\{\n[^]*?^\};\n/gm;
const KEPT_METHODS = [
  'bindConstructorValues',
  'get',
  'getPath',
  'lineTo',
  'moveTo',
  'parseByte',
  'parseChar',
  'parseFixed',
  'parseLongDateTime',
  'parseShort',
  'parseULong',
  'parseUShort',
  'parseVersion',
  'push',
];
const FUNCTION = /^function (\w+)\(.*\{\n[^]*?^\}\n/gm;
/** Functions of the kept files for what the adapter's own fonts do not have. */
const UNREACHED_FUNCTIONS = [
  'createDefaultNamesInfo',
  'gatherCFF2FontDicts',
  'getCffIndexObject',
  'parseCFFCharset',
  'parseCFFEncoding',
  'parseCFFFDSelect',
  'parseCFFIndexLowMemory',
  'parseFloatOperand',
  'parseGlyfTableAll',
  'parseWOFFTableEntries',
];
/** `parse` starts from an empty font. The rest of that constructor is for writing new ones. */
const NEW_FONT_SETUP = /^ {2}if \(!options\.empty\) \{\n[^]*?^ {2}\}\n/m;
const TOP_LEVEL_NAME = /^(?:var|(?:async )?function) (\w+)/gm;
/** Stands in for a class, a function or a table parser that is called but whose result is not used. */
const STAND_IN = 'function leftOut() { return {}; }\nleftOut.parse = leftOut;\n';

function trimKeptFile(source: string): string {
  return source
    .replace(METHOD, (method, name: string) => (KEPT_METHODS.includes(name) ? method : ''))
    .replace(FUNCTION, (whole, name: string) =>
      UNREACHED_FUNCTIONS.includes(name) ? `var ${name} = leftOut;\n` : whole,
    )
    .replace(NEW_FONT_SETUP, '')
    .replace(/, make: \w+ \}/, ' }');
}

function trim(code: string): string {
  const [, ...parts] = code.split(FILE_MARKER);
  const missing = KEPT_FILES.filter((file) => !parts.includes(file));
  if (missing.length > 0)
    throw new Error(`opentype.js no longer has ${missing.join(', ')}. Update scripts/fonts/trim-opentype.ts.`);
  let trimmed = STAND_IN;
  for (let index = 0; index < parts.length; index += 2) {
    const source = parts[index + 1];
    trimmed += KEPT_FILES.includes(parts[index])
      ? trimKeptFile(source)
      : Array.from(source.matchAll(TOP_LEVEL_NAME), ([, name]) => `var ${name} = leftOut;\n`).join('');
  }
  return trimmed;
}

export function trimOpentype(): Plugin {
  return {
    name: 'trim-opentype',
    transform: (code, id) =>
      /opentype\.js[\\/]dist[\\/]opentype\.mjs$/.test(id) ? { code: trim(code), map: { mappings: '' } } : null,
  };
}
