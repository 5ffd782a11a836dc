/** Leads an example's imports into the checkout, adds those that it lacks, and drops those that it does not use. */
import { isKind, nodesOf, partsOf, type SyntaxNode } from '@/runner/syntax';
import { likelyName, type Package, type Project } from './project';

export interface Import {
  alias: string | null;
  path: string;
}

const STANDARD = `bufio bytes cmp compress/gzip context crypto/md5 crypto/sha256 database/sql encoding encoding/base64
  encoding/binary encoding/csv encoding/gob encoding/hex encoding/json encoding/xml errors flag fmt io io/fs io/ioutil iter
  log log/slog maps math math/big math/bits math/rand mime net net/http net/http/httptest net/netip net/url os os/exec path
  path/filepath reflect regexp runtime runtime/debug slices sort strconv strings sync sync/atomic testing text/template time unicode
  unicode/utf8 unsafe`.split(/\s+/);

export const importsOf = (root: SyntaxNode): Import[] =>
  nodesOf(root, 'import_spec').map((spec) => ({
    alias: spec.field('name')?.text() ?? null,
    path: spec.field('path')?.text().slice(1, -1) ?? '',
  }));

const withoutMajor = (path: string) => path.replace(/[/.]v\d+(?=\/|$)/, '');
export const isStandard = (path: string) => !path.split('/')[0]?.includes('.');
const isWithin = (path: string, module: string) => `${path}/`.startsWith(`${module}/`);

/** The project's package that a path means, under another major version or an earlier home too. */
export function packageAt({ packages }: Project, path: string): Package | undefined {
  const exact = packages.find((one) => one.path === path);
  if (exact || isStandard(path)) return exact;
  if (packages.some(({ module }) => module.requires.some((required) => isWithin(path, required)))) return undefined;
  const tail = (own: Package) => withoutMajor(own.path).slice(withoutMajor(own.module.path).lastIndexOf('/'));
  // The same name under another owner may be a rival's package, shown for comparison.
  const isOldHome = (own: Package) =>
    withoutMajor(path).endsWith(tail(own)) && [path, own.path].some((one) => !one.startsWith('github.com/'));
  return packages.find((own) => withoutMajor(own.path) === withoutMajor(path)) ?? packages.find(isOldHome);
}

const BINDERS = ['short_var_declaration', 'range_clause', 'receive_statement', 'type_switch_statement'];
const DECLARERS = ['var_spec', 'const_spec', 'parameter_declaration', 'variadic_parameter_declaration'];
const NAMED = ['function_declaration', 'type_spec', 'type_alias', 'type_parameter_declaration'];

/** The names that a file uses and does not declare: before a dot, and by themselves. */
export function freeNamesOf(root: SyntaxNode) {
  const declaring = [
    ...nodesOf(root, ...BINDERS).flatMap((node) => partsOf(node.field('left') ?? node.field('alias'))),
    ...nodesOf(root, ...DECLARERS).flatMap((node) => node.fieldChildren('name')),
    ...nodesOf(root, ...NAMED).flatMap((node) => node.field('name') ?? []),
  ];
  const declared = new Set(declaring.map((node) => node.text()));
  const [qualifiers, bare] = [new Set<string>(), new Set<string>()];
  for (const node of nodesOf(root, 'identifier', 'type_identifier', 'package_identifier')) {
    const [name, parent] = [node.text(), node.parent()];
    const isKey = isKind(parent, 'literal_element') && parent?.next()?.text() === ':';
    if (isKey || isKind(parent, 'import_spec', 'package_clause')) continue;
    const qualifies = isKind(parent, 'selector_expression', 'qualified_type') && node.next()?.text() === '.';
    // In `url, err := url.Parse(…)` the second is still the package.
    const isHidden = () =>
      !declaring.some((one) => one.text() === name && one.parent()?.parent()?.text().includes(`:= ${name}.`));
    if (qualifies && (node.kind() === 'package_identifier' || !declared.has(name) || !isHidden())) qualifiers.add(name);
    else if (!declared.has(name)) bare.add(name);
  }
  return { qualifiers, bare };
}

export const nameOf = (project: Project, { alias, path }: Import) =>
  alias ?? packageAt(project, path)?.name ?? likelyName(path);

function pathFor(project: Project, name: string, code: string): string | undefined {
  const members = [...code.matchAll(new RegExp(String.raw`\b${name}\.(\w+)`, 'g'))].map(([, member = '']) => member);
  const named = project.packages.filter((one) => one.name === name);
  const standard = STANDARD.find((path) => likelyName(path) === name);
  const declaring = named.find(({ declares }) => members.some((member) => declares.has(member)));
  const required = project.packages.flatMap(({ module }) => module.requires);
  return (
    declaring?.path ??
    standard ??
    project.importedAs(name) ??
    named[0]?.path ??
    required.find((path) => likelyName(path) === name)
  );
}

/** The imports that a file needs, of those that the reporter gave and beyond them. */
export function neededImports(project: Project, given: Import[], root: SyntaxNode): Import[] {
  const { qualifiers } = freeNamesOf(root);
  const unique = [...new Map(given.map((one) => [`${one.alias} ${one.path}`, one])).values()];
  const led = unique.map((one) => ({ ...one, path: packageAt(project, one.path)?.path ?? one.path }));
  const isEffect = ({ alias }: Import) => alias === '_' || alias === '.';
  const kept = led.filter((one) => isEffect(one) || qualifiers.has(nameOf(project, one)));
  const missing = [...qualifiers].filter((name) => !kept.some((one) => nameOf(project, one) === name));
  const added = missing.flatMap((name): Import[] => {
    const path = pathFor(project, name, root.text()) ?? led.find((one) => one.path.includes(name))?.path;
    return path ? [{ path, alias: nameOf(project, { path, alias: null }) === name ? null : name }] : [];
  });
  return [...kept, ...added];
}

export function importBlock(imports: Import[]): string {
  const lines = (standard: boolean) =>
    imports
      .filter(({ path }) => isStandard(path) === standard)
      .sort((a, b) => (a.path < b.path ? -1 : 1))
      .map(({ alias, path }) => `\t${alias ? `${alias} ` : ''}"${path}"`)
      .join('\n');
  return `import (\n${[lines(true), lines(false)].filter(Boolean).join('\n\n')}\n)`;
}
