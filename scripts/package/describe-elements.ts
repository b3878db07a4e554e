import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { JavaScriptModule, Package } from 'custom-elements-manifest/schema.js';
import type { Plugin } from 'rollup';
import { reactTypes } from './react-types.js';
import { readElements, type Element } from './read-elements.js';

function describeModule(path: string, elements: Element[]): JavaScriptModule {
  return {
    kind: 'javascript-module',
    path,
    declarations: elements,
    exports: elements.flatMap(({ name, tagName }) => [
      { kind: 'js', name, declaration: { name, module: path } },
      { kind: 'custom-element-definition', name: tagName, declaration: { name, module: path } },
    ]),
  };
}

/** Once the declarations of the entry points `names` are written, derives from them what editors and React need to know. */
export function describeElements(folder: string, names: readonly string[]): Plugin {
  return {
    name: 'describe-elements',
    writeBundle() {
      const elements = readElements(names.map((name) => join(folder, `${name}.d.ts`)));
      const modules = new Map(names.map((name, index) => [`${name}.js`, elements[index]]));
      const manifest: Package = {
        schemaVersion: '2.1.0',
        modules: [...modules].map(([file, own]) => describeModule(`${folder}/${file}`, own)),
      };
      writeFileSync(join(folder, 'custom-elements.json'), `${JSON.stringify(manifest, undefined, 2)}\n`);
      writeFileSync(join(folder, 'react.d.ts'), reactTypes(modules));
      writeFileSync(join(folder, 'react.js'), '// This entry point has only types.\nexport {};\n');
    },
  };
}
