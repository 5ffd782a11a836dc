import { extname } from 'node:path';
import { parse, registerDynamicLanguage, type DynamicLangRegistrations, type SgNode } from '@ast-grep/napi';

export interface SyntaxDefinition {
  /** For each file extension, with its dot, the name of the ast-grep parser that reads it. */
  extensions: Record<string, string>;
  /** The parsers that are not built into ast-grep, by name. */
  parsers?: DynamicLangRegistrations;
  /** The kinds of node that are functions. */
  functionKinds: string[];
  /** For each kind of node that can give a function its name, the field that holds the name. */
  namingFields: Record<string, string>;
  /** The field of a member access that holds the member's name. */
  memberField: string;
  /** What a function can be assigned to without being known by that name. */
  anonymousHolders?: string[];
}

export interface Syntax extends SyntaxDefinition {
  handles(path: string): boolean;
}

const defined: Syntax[] = [];
let parsersAreRegistered = false;

export const definedSyntaxes = (): readonly Syntax[] => defined;

/** Call it when the ecosystem's module loads: ast-grep honours only the first registration of parsers in a process. */
export function defineSyntax(definition: SyntaxDefinition): Syntax {
  if (definition.parsers && parsersAreRegistered) {
    throw new Error(`The parser for ${Object.keys(definition.parsers).join(', ')} was defined after parsing began.`);
  }
  const syntax = { ...definition, handles: (path: string) => extname(path) in definition.extensions };
  defined.push(syntax);
  return syntax;
}

/** Null unless a syntax loaded so far is for such a file. Code outside an ecosystem uses the registry's `parseSource`. */
export function parseByExtension(path: string, text: string): SgNode | null {
  const syntax = defined.find(({ handles }) => handles(path));
  const parser = syntax?.extensions[extname(path)];
  if (!parser) return null;
  if (syntax.parsers && !parsersAreRegistered) {
    registerDynamicLanguage(Object.fromEntries(defined.flatMap(({ parsers = {} }) => Object.entries(parsers))));
    parsersAreRegistered = true;
  }
  return parse(parser, text).root();
}
