/** Reads a snippet as a test of one of the project's packages. */
import { readFileSync } from 'node:fs';
import { posix } from 'node:path';
import { oneLine } from '@/lib/domain/text/clip';
import type { Harness, Program } from '@/runner/ecosystems/kit/reproduce/compiled/dialect';
import { withReportFiles } from '@/runner/ecosystems/kit/reproduce/compiled/report-files';
import { logMatches, marked } from '@/runner/ecosystems/kit/reproduce/compiled/script';
import {
  bodiesOf,
  camelCaseOf,
  freeName,
  lastOfEach,
  layOutCode,
  licenceIn,
  namesIn,
  paragraphs,
  parseBody,
  parseSnippet,
  rewritten,
} from '@/runner/ecosystems/kit/reproduce/compiled/source';
import { wordsOf } from '@/runner/ecosystems/kit/reproduce/source-text';
import { quote as shellWord } from '@/runner/sandbox/shell';
import { isKind, nodesOf, parseByExtension, partsOf, type SyntaxNode } from '@/runner/syntax';
import { applyEdits, replace } from '@/runner/syntax/edit';
import { checksWith } from './checks';
import { grammar, quote } from './dialect';
import { freeNamesOf, importBlock, importsOf, nameOf, neededImports, packageAt, type Import } from './imports';
import { normalise, usingAllVariables } from './normalise';
import type { Package, Project } from './project';

const TESTIFY = 'github.com/stretchr/testify';
/** A test is started with arguments of its own. */
const READS_ARGUMENTS = /\bos\.Args\b|[fF]lag\.Parse\(|\.Execute\(\)/;
const DECLARATIONS = ['function_declaration', 'method_declaration', 'type_declaration', 'const_declaration'];

const parsed = (source: string) => parseByExtension(grammar.path, source) as SyntaxNode;
const nameIn = (node: SyntaxNode) => node.field('name')?.text() ?? '';
const testParameter = (entry: SyntaxNode | null) =>
  /^\((\w+) \*testing\.T\)$/.exec(entry?.field('parameters')?.text() ?? '')?.[1];

/** The package that an example belongs in, and its package clause if it uses names of that with no import. */
interface Home {
  own: Package;
  clause: string | null;
}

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

function harnessOf({ own, clause }: Home, path: string, name: string, seconds: number | null): Harness {
  const inModule = (file: string) => `./${posix.relative(own.module.folder, file)}`;
  const file = `"$tmp/${posix.basename(path)}"`;
  const overlay = JSON.stringify({ Replace: { [inModule(path)]: '%s' } });
  // Named by itself, the file is built without the package's other tests.
  const target = shellWord(inModule(clause ? own.folder : path));
  return {
    file,
    build: [
      '# The overlay puts the file into the package for this run alone.',
      `printf ${shellWord(overlay)} ${file} >"$tmp/overlay.json"`,
      ...(own.module.folder === '.' ? [] : [`cd ${shellWord(own.module.folder)} || exit 125`]),
    ].join('\n'),
    run: `go test -overlay "$tmp/overlay.json" -vet=off -count=1 ${seconds ? `-timeout ${seconds}s ` : ''}-v -run '^${name}$' ${target}`,
    started: '^=== RUN',
    passed: '^--- PASS',
    failedCheck: `${logMatches('^--- FAIL')} && ! ${logMatches('^(panic|fatal error): ')}`,
    hang: logMatches('^panic: test timed out'),
  };
}

/** A test that ends by a panic leaves no coverage profile. */
const reportingPanics = (test: string) => `defer func() {
if crash := recover(); crash != nil {
fmt.Fprintf(os.Stderr, "\\npanic: %v\\n\\n%s", crash, debug.Stack())
${test}.Fail()
}
}()`;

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

function programOf(project: Project, parts: Parts, files: Map<string, string>): Program | null {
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
  const pathWith = (name: string, content: string) =>
    `func() string {\npath := filepath.Join(${test}.TempDir(), ${quote(name)})\n_ = os.WriteFile(path, []byte(${quote(content)}), 0o600)\nreturn path\n}()`;
  const pasted = parseBody(
    grammar,
    (READS_ARGUMENTS.test(whole.text()) ? 'os.Args = os.Args[:1]\n' : '') + unqualified(parts.body),
  );
  const hasTestify = own.module.requires.includes(TESTIFY) || own.module.path === TESTIFY;
  const body = normalise(pasted.edited(withReportFiles(pasted.root, files, pathWith)), { test, outer, hasTestify });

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
    return paragraphs(...head, applyEdits(draft, indented).trimEnd());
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

/** The programs in a snippet, each with the name of its `*testing.T`. */
export function readPrograms(project: Project, code: string, files: Map<string, string>) {
  const root = parseSnippet(grammar.path, code, false);
  if (!root) return [];
  const nodes = partsOf(root);
  const functions = nodes.filter((node) => node.kind() === 'function_declaration');
  const isHead = (node: SyntaxNode) => isKind(node, 'package_clause', 'import_declaration');
  const isLoose = (node: SyntaxNode) => !isHead(node) && !isKind(node, ...DECLARATIONS, 'var_declaration');
  const isCalled = (node: SyntaxNode) => nodes.some((other) => other !== node && namesIn(other).includes(nameIn(node)));
  const plain = functions.filter((node) => node.field('parameters')?.text() === '()' && !node.field('result'));
  const runs = functions.filter(
    (node) => /^(?:main$|Example)/.test(nameIn(node)) || (testParameter(node) && !isCalled(node)),
  );
  const others = nodes.some(isLoose) ? [] : plain.filter((node) => nameIn(node) !== 'init' && !isCalled(node));
  const entries = runs.length > 0 ? runs : others;
  const isDeclared = (node: SyntaxNode) =>
    isKind(node, ...DECLARATIONS) || (entries.length > 0 && isKind(node, 'var_declaration'));
  const kept = nodes.filter((node) => isDeclared(node) && !entries.includes(node) && nameIn(node) !== 'TestMain');
  const declarations = lastOfEach(
    kept,
    (node) => node.text().split(/[{=]/)[0] + (isKind(node, ...DECLARATIONS.slice(0, 3)) ? '' : node.text()),
  ).map((node) => node.text());
  const clause = partsOf(nodes.find((node) => node.kind() === 'package_clause'))[0]
    ?.text()
    .replace(/_test$/, '');

  return bodiesOf(
    root,
    entries,
    nodes.filter((node) => isHead(node) || isDeclared(node)),
  ).flatMap(({ entry, body }) => {
    const isTaken = !freeNamesOf(parseBody(grammar, `t()\n${body}`).root).bare.has('t');
    const test = testParameter(entry) ?? (isTaken ? 'test' : 't');
    const program = programOf(project, { body, declarations, given: importsOf(root), test, clause }, files);
    return program ? [{ program, test }] : [];
  });
}
