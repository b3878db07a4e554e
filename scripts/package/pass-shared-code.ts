// Rollup has the parts that load on demand import their shared code from the script. That would export our internals,
// and a script that was loaded as `shaped-text.min.js?v=2` would run twice. So each part becomes a function, and the
// script passes it that code. No line moves, so the source maps stay right.
import type { Plugin, RenderedChunk } from 'rollup';

const EXPORTS = /^export \{ (.*) \};$/m;

/** Each `local as outer` of an export list, or each `outer as local` of an import list. */
const pairsOf = (list: string): string[][] =>
  list.split(', ').map((item) => (item.includes(' as ') ? item.split(' as ') : [item, item]));

const asObject = (pairs: readonly string[][]): string => `{ ${pairs.map((pair) => pair.join(': ')).join(', ')} }`;
const exportsAsObject = (pairs: readonly string[][]): string => asObject(pairs.map(([local, outer]) => [outer, local]));

function asFunction(code: string, script: string): string {
  const lines = code.split('\n');
  const importCount = lines.findIndex((line) => !line.startsWith('import '));
  const index = lines.findIndex((line) => line.endsWith(`from './${script}';`));
  const [, names] = /\{ (.*) \}/.exec(lines.splice(index, 1)[0]) ?? [];
  lines.splice(importCount - 1, 0, `export default function (${asObject(pairsOf(names))}) {`);
  return lines.join('\n').replace(EXPORTS, (_, list) => `return ${exportsAsObject(pairsOf(list))}; }`);
}

function withCalls(code: string, parts: readonly RenderedChunk[], publicNames: readonly string[]): string {
  const exported = pairsOf(EXPORTS.exec(code)?.[1] ?? '');
  const shared = exported.filter(([, outer]) => !publicNames.includes(outer));
  // esbuild declares a class with static fields as `let Name = _Name`.
  const variables = Array.from(code.matchAll(/^let ([\w$]+)(?![\w$]| = _)/gm), ([, name]) => name);
  const variable = shared.find(([local]) => variables.includes(local));
  if (variable) throw new Error(`A part that loads on demand would not see changes of ${variable[0]}.`);
  const kept = exported.filter((pair) => !shared.includes(pair)).map((pair) => pair.join(' as '));
  const start =
    'const startedParts = new Map(); function startPart(part) { ' +
    `if (!startedParts.has(part)) startedParts.set(part, part.default(${exportsAsObject(shared)})); ` +
    'return startedParts.get(part); }';
  return parts
    .reduce(
      (text, { fileName }) => text.replace(new RegExp(`import\\('./${fileName}'\\)`, 'g'), '$&.then(startPart)'),
      code,
    )
    .replace(EXPORTS, () => `${start} export { ${kept.join(', ')} };`);
}

export function passSharedCode(): Plugin {
  return {
    name: 'pass-shared-code',
    renderChunk(code, chunk, _options, { chunks }) {
      const all = Object.values(chunks);
      const script = all.find(({ isEntry }) => isEntry) as RenderedChunk;
      const parts = all.filter(({ imports }) => imports.includes(script.fileName));
      if (parts.length === 0) return null;
      if (chunk.isEntry) {
        const publicNames = this.getModuleInfo(script.facadeModuleId as string)?.exports ?? [];
        return { code: withCalls(code, parts, publicNames), map: null };
      }
      const needed = parts.find(({ fileName }) => [...chunk.imports, ...chunk.dynamicImports].includes(fileName));
      if (needed) throw new Error(`${chunk.fileName} imports ${needed.fileName}, which only the script can start.`);
      return chunk.imports.includes(script.fileName) ? { code: asFunction(code, script.fileName), map: null } : null;
    },
  };
}
