// Describes custom elements from their classes' declarations and JSDoc, in the terms of a Custom Elements Manifest.
import type { Attribute, ClassMember, CustomElementDeclaration, Event, Type } from 'custom-elements-manifest/schema.js';
import ts from 'typescript';

export type Element = CustomElementDeclaration & {
  tagName: string;
  members: ClassMember[];
  attributes: Attribute[];
  events: Event[];
};

interface Tag {
  name: string;
  type?: Type;
  description?: string;
}

/** `{type} name - description`, of which any part may be missing. */
const TAG_PARTS = /^(?:\{(.+?)\}\s*)?([\w-]{2,}|)\s*(?:- ([^]*))?$/;

function tagsOf(node: ts.Node, kind: string): Tag[] {
  return ts
    .getJSDocTags(node)
    .filter(({ tagName }) => tagName.text === kind)
    .map(({ comment }) => {
      const text = ts.getTextOfJSDocComment(comment) ?? '';
      const parts = TAG_PARTS.exec(text);
      if (!parts) throw new Error(`"@${kind} ${text}" must have the form "@${kind} {type} name - description".`);
      const [, type, name, description] = parts;
      return { name, type: type ? { text: type } : undefined, description };
    });
}

function descriptionOf(symbol: ts.Symbol, checker: ts.TypeChecker): string | undefined {
  return ts.displayPartsToString(symbol.getDocumentationComment(checker)) || undefined;
}

/** Spells out a union of strings, so that editors can offer its values. */
function typeOf(type: ts.Type, checker: ts.TypeChecker): Type {
  return {
    text: checker.typeToString(
      type,
      undefined,
      ts.TypeFormatFlags.InTypeAlias | ts.TypeFormatFlags.UseSingleQuotesForStringLiteralType,
    ),
  };
}

function isOwnApi(member: ts.Declaration, superclass: ts.Type, name: string): boolean {
  return (
    !(ts.getCombinedModifierFlags(member) & ts.ModifierFlags.NonPublicAccessibilityModifier) &&
    !superclass.getProperty(name)
  );
}

function readMember(symbol: ts.Symbol, checker: ts.TypeChecker): ClassMember {
  const type = checker.getTypeOfSymbol(symbol);
  const common = { name: symbol.name, description: descriptionOf(symbol, checker) };
  if (symbol.flags & ts.SymbolFlags.Method) {
    const [signature] = type.getCallSignatures();
    const parameters = signature.parameters.map((parameter) => ({
      name: parameter.name,
      type: typeOf(checker.getTypeOfSymbol(parameter), checker),
    }));
    return { kind: 'method', ...common, parameters, return: { type: typeOf(signature.getReturnType(), checker) } };
  }
  const isReadOnly = (symbol.flags & ts.SymbolFlags.Accessor) === ts.SymbolFlags.GetAccessor;
  return { kind: 'field', ...common, type: typeOf(type, checker), readonly: isReadOnly || undefined };
}

function readElement(symbol: ts.Symbol, declaration: ts.Declaration, checker: ts.TypeChecker): Element {
  const type = checker.getDeclaredTypeOfSymbol(symbol) as ts.InterfaceType;
  // The members of our own base class count as the element's.
  let [superclass] = checker.getBaseTypes(type);
  if (superclass.symbol.name === 'TextElement') [superclass] = checker.getBaseTypes(superclass as ts.InterfaceType);
  const members: ClassMember[] = [];
  const attributes: Attribute[] = [];
  for (const property of type.getProperties()) {
    const [member] = property.declarations ?? [];
    if (!member || !isOwnApi(member, superclass, property.name)) continue;
    members.push(readMember(property, checker));
    for (const { name } of tagsOf(member, 'attr')) {
      const valueType = typeOf(checker.getTypeOfSymbol(property).getNonNullableType(), checker);
      attributes.push({
        name,
        description: descriptionOf(property, checker),
        type: valueType,
        fieldName: property.name,
      });
    }
  }
  return {
    kind: 'class',
    customElement: true,
    name: symbol.name,
    tagName: tagsOf(declaration, 'tagname')[0].name,
    description: descriptionOf(symbol, checker),
    superclass: { name: superclass.symbol.name, package: 'lit' },
    members,
    attributes: [...attributes, ...tagsOf(declaration, 'attr')],
    events: tagsOf(declaration, 'fires').map((event) => ({ ...event, type: event.type ?? { text: 'Event' } })),
    slots: tagsOf(declaration, 'slot'),
    cssParts: tagsOf(declaration, 'csspart'),
    cssProperties: tagsOf(declaration, 'cssprop'),
  };
}

/** For each file, the classes that it exports with a `@tagname`. */
export function readElements(files: readonly string[]): Element[][] {
  const program = ts.createProgram(files, {
    strict: true,
    module: ts.ModuleKind.NodeNext,
    lib: ['lib.es2020.d.ts', 'lib.dom.d.ts'],
    types: [],
  });
  const checker = program.getTypeChecker();
  return files.map((file) => {
    const module = checker.getSymbolAtLocation(program.getSourceFile(file) as ts.SourceFile) as ts.Symbol;
    return checker.getExportsOfModule(module).flatMap((exported) => {
      const symbol = exported.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(exported) : exported;
      const declaration = symbol.valueDeclaration;
      return declaration && tagsOf(declaration, 'tagname').length > 0
        ? [readElement(symbol, declaration, checker)]
        : [];
    });
  });
}
