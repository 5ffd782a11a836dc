/** Makes a test of one of the project's packages out of a snippet's parts. */
import { readFileSync } from 'node:fs';
import { posix } from 'node:path';
import { oneLine } from '@/lib/domain/text/clip';
import type { Program } from '@/runner/ecosystems/kit/reproduce/compiled/dialect';
import { marked } from '@/runner/ecosystems/kit/reproduce/compiled/script';
import {
  camelCaseOf,
  codeOnly,
  freeName,
  layOutCode,
  licenceIn,
  namesIn,
  paragraphs,
  rewritten,
} from '@/runner/ecosystems/kit/reproduce/compiled/source';
import { wordsOf } from '@/runner/ecosystems/kit/reproduce/source-text';
import { nodesOf, parseByExtension, partsOf, type SyntaxNode } from '@/runner/syntax';
import { applyEdits, replace } from '@/runner/syntax/edit';
import { checksWith } from './checks';
import { grammar } from './dialect';
import { freeNamesOf, importBlock, nameOf, neededImports, packageAt, type Import } from './imports';
import { normalise, usingAllVariables } from './normalise';
import type { Package, Project } from './project';
import { type Home, harnessOf, reportingPanics } from './harness';

const TESTIFY = 'github.com/stretchr/testify';
/** A test is started with arguments of its own. */
const READS_ARGUMENTS = /\bos\.Args\b|[fF]lag\.Parse\(|\.Execute\(\)/;
/** The reporter's own module was for a newer Go than a library's often is. A build constraint allows its language. */
const NEWER_LANGUAGE = [
  { release: 22, code: /\brange (?:\d|len \()/ },
  { release: 21, code: /(?<!\. |func )\b(?:min|max|clear) \(/ },
  { release: 18, code: /\bany\b|\b(?:func|type) \w+ \[ \w+ [\w~]/ },
];
function constraintFor({ module }: Package, root: SyntaxNode): string | undefined {
  const needed = NEWER_LANGUAGE.find(({ release, code }) => module.release < release && code.test(codeOnly(root)));
  // Constraints have had this effect only since 1.21.
  return needed && `//go:build go1.${Math.max(21, needed.release)}`;
}

const parsed = (source: string) => parseByExtension(grammar.path, source) as SyntaxNode;
function homeOf(project: Project, root: SyntaxNode, imports: Import[], clause: string | undefined): Home | null {
  const imported = imports.flatMap(({ path }) => packageAt(project, path) ?? []);
  const { bare, qualifiers } = freeNamesOf(root);
  const unknown = [...qualifiers].filter((name) => !imports.some((one) => nameOf(project, one) === name));
  const free = imports.some(({ alias }) => alias === '.') ? [] : [...bare, ...unknown];
  const declared = (own: Package) =>
    free.filter((name) => own.declares.has(name) && !/^(?:m[ai][xn]|any|init)$/.test(name));
  const score = (own: Package) => declared(own).length + (imported.includes(own) || own.name === clause ? 0.5 : 0);
  const [best] = project.packages.filter((own) => declared(own).length > 0).sort((a, b) => score(b) - score(a));
  if (best) {
    const isOutside = declared(best).some((name) => best.declares.get(name) !== best.name);
    return { own: best, clause: isOutside ? `${best.name}_test` : best.name };
  }
  // Only a module that requires the others can import them, and only a neighbour can import what is internal.
  const rank = ({ module, path }: Package) => module.folder.length + Number(path.includes('/internal'));
  const [own] = imported.toSorted((a, b) => rank(b) - rank(a));
  return own ? { own, clause: null } : null;
}

/** The project may print too, so it is the standard output itself that is caught. */
function gathered(body: string, test: string): string {
  const remark = /(?:\n\s*\/\/.*)+\s*$/.exec(body)?.[0] ?? '';
  return `stdout := os.Stdout
os.Stdout, _ = os.Create(filepath.Join(${test}.TempDir(), "output"))
capture := os.Stdout
func() {
defer func() { os.Stdout = stdout }()
${body.slice(0, body.length - remark.length)}
}()
printed, _ := os.ReadFile(capture.Name())
fmt.Print(string(printed))${remark}`;
}

interface Parts {
  body: string;
  declarations: string[];
  given: Import[];
  test: string;
  clause: string | undefined;
}

export function programOf(project: Project, parts: Parts): Program | null {
  const { given, test } = parts;
  const whole = parsed(paragraphs(...parts.declarations, `func _(${test} *testing.T) {\n${parts.body}\n}`));
  const imports = neededImports(project, given, whole);
  const home = homeOf(project, whole, imports, parts.clause);
  if (!home) return null;
  const { own } = home;

  // A package cannot import itself.
  const itself = home.clause === own.name ? imports.filter(({ path }) => path === own.path) : [];
  const unqualified = (code: string) =>
    rewritten(grammar, code, ({ root }) =>
      nodesOf(root, 'selector_expression', 'qualified_type')
        .filter((node) => itself.some((one) => nameOf(project, one) === partsOf(node)[0]?.text()))
        .map((node) => replace(node, partsOf(node)[1]?.text() ?? '')),
    );
  const declarations = parts.declarations.map(unqualified);
  const variables = declarations.filter((text) => text.startsWith('var')).flatMap((text) => namesIn(parsed(text)));
  const outer = [...variables, ...(home.clause ? own.declares.keys() : [])];
  const pasted = (READS_ARGUMENTS.test(whole.text()) ? 'os.Args = os.Args[:1]\n' : '') + unqualified(parts.body);
  const hasTestify = own.module.requires.includes(TESTIFY) || own.module.path === TESTIFY;
  const body = normalise(pasted, { test, outer, hasTestify });

  const named = (title: string) => {
    // Go would take a last word such as "windows" for the only system to build the file on.
    const pathOf = (stem: string) => posix.join(own.folder, `${stem}_regression_test.go`);
    const path = pathOf(freeName(wordsOf(title).join('_'), pathOf, project.files));
    let name = `TestRegression${camelCaseOf(title)}`;
    while (own.declares.has(name)) name += 'Again';
    return { path, name };
  };
  const fileOf = (name: string, code: string, more: string[]) => {
    const draft = paragraphs(
      ...declarations.map((text) => layOutCode(grammar, text, 0)),
      ...more,
      `func ${name}(${test} *testing.T) {\n${code}\n}`,
    );
    const root = parsed(draft);
    const indented = usingAllVariables(root).map((edit) => {
      const indent = /^\t*/.exec(draft.slice(draft.lastIndexOf('\n', edit.start - 1) + 1))?.[0];
      return { ...edit, text: edit.text.replace('\n', `\n${indent}`) };
    });
    const head = [`package ${home.clause ?? `${own.name}_test`}`, importBlock(neededImports(project, given, root))];
    return paragraphs(constraintFor(own, whole), ...head, applyEdits(draft, indented).trimEnd());
  };
  const projects = new Set([
    ...imports.filter(({ path }) => packageAt(project, path)).map((one) => nameOf(project, one)),
    ...(home.clause || given.some(({ alias }) => alias === '.') ? own.declares.keys() : []),
  ]);
  const usesTestify = hasTestify && project.importedAs('assert') === `${TESTIFY}/assert`;

  return {
    body,
    declarations,
    isProjects: (name) => projects.has(name),
    ...checksWith(test, usesTestify),
    gathered: (text) => gathered(text, test),
    assemble(text, { title, probing, seconds }) {
      // In the place of the regression test, so that the two never declare the same names.
      const { path, name } = named(title);
      const runtime = probing
        ? [readFileSync(new URL('./probe.go', import.meta.url), 'utf8').replace(/^[^]*?^\)\n/m, '')]
        : [];
      const code = [layOutCode(grammar, reportingPanics(test), 1), marked(layOutCode(grammar, text, 1), '\t')];
      const source = fileOf(name, code.join('\n'), runtime);
      return { source, name: posix.basename(path), harness: harnessOf(home, path, name, seconds) };
    },
    async tests(text, title) {
      const { path, name } = named(title);
      const { repository, base } = project.workspace;
      const sample = project.files.find((file) => file.endsWith('.go') && posix.dirname(file) === own.folder);
      const licence = licenceIn(sample ? await repository.readFile(base, sample) : null);
      const code = `\t// ${oneLine(title)}\n${layOutCode(grammar, text, 1)}`;
      const content = paragraphs(licence, fileOf(name, code, []).trimEnd());
      // Beside the package's other tests, the example's types may clash with theirs.
      const apart = posix.join(own.folder, 'regression', wordsOf(title).join('_'), posix.basename(path));
      return [path, ...(home.clause || declarations.length === 0 ? [] : [apart])].map((one) => ({
        path: one,
        name,
        content,
      }));
    },
  };
}
