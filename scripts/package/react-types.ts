// Writes the declarations of shaped-text/react, which let JSX name the elements.
import type { Element } from './read-elements.js';

function property(name: string, type: string, description: string | undefined): string {
  const comment = description ? `  /** ${description.replace(/\s+/g, ' ')} */\n` : '';
  return `${comment}  '${name}'?: ${type} | undefined;\n`;
}

function propsOf({ name: className, attributes, events }: Element): string {
  return [
    ...attributes.map(({ name, type, description }) => property(name, type?.text ?? 'string', description)),
    ...events.map(({ name, description }) =>
      property(`on${name}`, `((event: HTMLElementEventMap['${name}']) => void)`, description),
    ),
    property('class', 'string', `React 18 does not turn \`className\` into the class of a ${className}.`),
  ].join('');
}

/** `modules` gives the elements that each script of the package defines. */
export function reactTypes(modules: ReadonlyMap<string, readonly Element[]>): string {
  const elements = [...modules.values()].flat();
  return `\
import type { DetailedHTMLProps, HTMLAttributes } from 'react';
${[...modules].map(([file, own]) => `import type { ${own.map(({ name }) => name).join(', ')} } from './${file}';`).join('\n')}

${elements
  .map(
    (element) => `\
export interface ${element.name}Props extends DetailedHTMLProps<HTMLAttributes<${element.name}>, ${element.name}> {
${propsOf(element)}}`,
  )
  .join('\n\n')}

declare module 'react' {
  namespace JSX {
    interface IntrinsicElements {
${elements.map(({ name, tagName }) => `      '${tagName}': ${name}Props;`).join('\n')}
    }
  }
}
`;
}
