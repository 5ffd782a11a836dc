import { argumentsOf, calleeOf, partsOf, spanOf, type Span, type SyntaxNode } from '@/runner/syntax';
import { replace, type Splice } from '@/runner/syntax/edit';
import { resolveOwn, type Project } from './project';

/** A statement on the top level that does nothing but bind a module. */
export interface Import extends Span {
  specifier: string;
  /** Written with `import`. */
  esm: boolean;
  /** The names for the module as a whole and for its default export. */
  whole?: string;
  main?: string;
  /** As in a destructuring: `a` or `a: b`. */
  named: string[];
}

export const quote = (text: string) =>
  `'${JSON.stringify(text)
    .slice(1, -1)
    .replace(/\\(.)|'/g, (found, escaped) => (escaped === '"' ? '"' : escaped ? found : "\\'"))}'`;

/** The specifier of `require('x')` or `import('x')`. A script that a person wrote for a checkout loads `process.cwd()`. */
function loaded(node: SyntaxNode | null | undefined): string | null {
  if (node?.kind() !== 'call_expression' || !/^(?:require|import)$/.test(calleeOf(node))) return null;
  const text = argumentsOf(node)[0]?.text() ?? '';
  const rooted = /^process\.cwd\(\)(?: \+ ['"](\/[^'"]*)['"])?$/.exec(text);
  return rooted ? `.${rooted[1] ?? '/'}` : (/^(['"`])([^'"`$]+)\1$/.exec(text)?.[2] ?? null);
}

function readImport(statement: SyntaxNode): Import | null {
  const span = spanOf(statement);
  if (statement.kind() === 'import_statement') {
    const clause = partsOf(partsOf(statement).find((part) => part.kind() === 'import_clause'));
    const ofKind = (kind: string) => clause.find((part) => part.kind() === kind);
    const named = partsOf(ofKind('named_imports')).map((part) => part.text().replace(/\s+as\s+/, ': '));
    const specifier = statement.field('source')?.text().slice(1, -1) ?? '';
    return {
      ...span,
      specifier,
      esm: true,
      main: ofKind('identifier')?.text(),
      whole: partsOf(ofKind('namespace_import'))[0]?.text(),
      named,
    };
  }
  const [only, ...others] = partsOf(statement);
  const value = only?.kind() === 'variable_declarator' && others.length === 0 ? only.field('value') : null;
  const specifier = value?.text().startsWith('require') ? loaded(value) : null;
  const name = only?.field('name');
  if (!specifier || !name) return null;
  const named = name.kind() === 'identifier' ? [] : partsOf(name).map((part) => part.text());
  if (!named.every((part) => /^[\w$]+(?:: [\w$]+)?$/.test(part))) return null;
  return { ...span, specifier, esm: false, whole: name.kind() === 'identifier' ? name.text() : undefined, named };
}

export const importsOf = (root: SyntaxNode) => partsOf(root).flatMap((statement) => readImport(statement) ?? []);

export const loadsOf = (root: SyntaxNode) =>
  root.findAll({ rule: { kind: 'call_expression', regex: '^(require|import)' } }).flatMap((node) => {
    const specifier = loaded(node);
    return specifier
      ? [{ node, specifier, how: node.text().startsWith('import') ? ('import' as const) : ('require' as const) }]
      : [];
  });

/** Whether a statement may load one of the project's modules. A specifier that is computed, or an alias, may be one. */
export function loadsProject(project: Project, statement: SyntaxNode): boolean {
  const calls = statement.findAll({ rule: { kind: 'call_expression', regex: '^(require|import)\\(' } });
  const direct = calls.filter((call) => call.field('function')?.kind() !== 'member_expression');
  const specifiers = [...direct.map(loaded), ...[readImport(statement)?.specifier ?? []].flat()];
  return specifiers.some((one) => one === null || one.startsWith('#') || resolveOwn(project, one, 'require') !== null);
}

/** Writes the expression that loads a module. */
export type Loader = (specifier: string, how: 'require' | 'import') => string;

/** Loads from the repository root, or from a file that `relative` gives paths for. */
export function loaderFor(project: Project, relative?: (request: string) => string): Loader {
  return (specifier, how) => {
    const own = resolveOwn(project, specifier, how);
    if (!own) return `${how}(${quote(specifier)})`;
    if (relative) return `${how}(${quote(relative(how === 'import' || own.selfName ? own.file : own.request))})`;
    if (how === 'import') return `import(${quote(`./${own.file}`)})`;
    if (!own.selfName) return `require(${quote(own.request)})`;
    return `require(require('./package.json').exports ? ${quote(own.selfName)} : ${quote(own.request)})`;
  };
}

/** With `native`, an `import` stays one. Else it becomes a `require`, which takes either kind of module. */
export function bind({ specifier, esm, whole, main, named }: Import, load: Loader, native: boolean): string {
  const loadIt = native && esm ? `await ${load(specifier, 'import')}` : load(specifier, 'require');
  const names = native && main ? [`default: ${main}`, ...named] : named;
  const lines = [
    whole && `const ${whole} = ${loadIt};`,
    main && !native && `const ${main} = ${loadIt}.default ?? ${loadIt};`,
    names.length > 0 && `const { ${names.join(', ')} } = ${loadIt};`,
  ];
  return lines.filter(Boolean).join('\n') || `${loadIt};`;
}

export const loadEdits = (root: SyntaxNode, load: Loader): Splice[] =>
  loadsOf(root).map(({ node, specifier, how }) => replace(node, load(specifier, how)));
