/** Reads a snippet as a test class in one of the project's packages. */
import { readFileSync } from 'node:fs';
import { posix } from 'node:path';
import { oneLine } from '@/lib/domain/text/clip';
import type { Harness, Program } from '@/runner/ecosystems/kit/reproduce/compiled/dialect';
import { withReportFiles } from '@/runner/ecosystems/kit/reproduce/compiled/report-files';
import { DID_NOT_END, logHas, logMatches, marked } from '@/runner/ecosystems/kit/reproduce/compiled/script';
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
} from '@/runner/ecosystems/kit/reproduce/compiled/source';
import { quote as shellWord } from '@/runner/sandbox/shell';
import { isKind, nodesOf, parseByExtension, partsOf, type SyntaxNode } from '@/runner/syntax';
import { checks, FAILED_CHECK, grammar, quote, STARTED } from './dialect';
import { freeNamesOf, importBlock, lastName, neededImports } from './imports';
import { normalise } from './normalise';
import type { JavaClass, Project } from './project';

const CLASS = 'ReportedExample';
const TYPES = [
  'class_declaration',
  'interface_declaration',
  'enum_declaration',
  'record_declaration',
  'annotation_type_declaration',
];

/** These look like variables that an example does not declare. */
const STANDARD_NAMES = /^(?:this|super|UUID|URI|\w)$/;

const parsed = (source: string) => parseByExtension(grammar.path, source) as SyntaxNode;
const nameIn = (node: SyntaxNode) => node.field('name')?.text() ?? '';
const modifiersOf = (node: SyntaxNode) =>
  partsOf(node)
    .find((part) => part.kind() === 'modifiers')
    ?.text() ?? '';
const fileBeside = (name: string) => readFileSync(new URL(name, import.meta.url), 'utf8').trimEnd();

function harnessOf({ top, files }: Project, { module, package: home }: JavaClass): Harness {
  const maven = [
    files.includes(posix.join(top, 'mvnw')) ? `sh ${shellWord(posix.join(top, 'mvnw'))}` : 'mvn',
    top !== '.' && '--file "$top/pom.xml"',
    module !== top && `--projects ${shellWord(posix.relative(top, module))} --also-make`,
  ];
  return {
    file: `"$tmp/${CLASS}.java"`,
    build: [
      `top=${shellWord(top)} module=${shellWord(module)}`,
      `maven() { ${maven.filter(Boolean).join(' ')} "$@"; }`,
      fileBeside('./build.sh'),
      `compile -cp "$classes:$module/src/test/java" "$tmp/${CLASS}.java" 2>&1 || exit 125`,
    ].join('\n'),
    run: `"\${JAVA_HOME:+$JAVA_HOME/bin/}java" -ea -Dfile.encoding=UTF-8 -XX:-OmitStackTraceInFastThrow -cp "$classes" ${[home, CLASS].filter(Boolean).join('.')}`,
    started: `^${STARTED}`,
    passed: '^The example ended',
    failedCheck: logMatches(`^${FAILED_CHECK}: `),
    hang: logHas(DID_NOT_END),
  };
}

const WATCHDOG = (seconds: number) => `new java.util.Timer(true).schedule(new java.util.TimerTask() {
public void run() {
System.err.println("${DID_NOT_END}");
Runtime.getRuntime().halt(2);
}
}, ${seconds * 1000});`;

const SET_UP = `java.util.Deque<java.lang.reflect.Method> steps = new java.util.ArrayDeque<>();
for (String name : new String[] {"Before(Each|Method)?", "Before(All|Class)"}) {
for (Class<?> type = example.getClass(); type != null; type = type.getSuperclass()) {
for (java.lang.reflect.Method method : type.getDeclaredMethods()) {
if (java.util.Arrays.toString(method.getAnnotations()).matches(".*\\\\." + name + "\\\\(.*")) steps.push(method);
}
}
}
for (java.lang.reflect.Method step : steps) {
step.setAccessible(true);
if (step.getParameterCount() == 0) step.invoke(example);
}`;

/** A test framework's own launcher is not on a project's class path. */
const mainMethod = (
  setsUp: boolean,
  seconds: number | null,
) => `public static void main(String[] arguments) throws Throwable {
System.out.println("${STARTED}");${seconds ? `\n${WATCHDOG(seconds)}` : ''}
${CLASS} example = new ${CLASS}();${setsUp ? `\n${SET_UP}` : ''}
try {
example.runExample();
} catch (AssertionError error) {
System.err.print("\\n${FAILED_CHECK}: ");
error.printStackTrace();
System.exit(1);
} catch (Throwable error) {
System.err.print("\\nException in thread \\"main\\" ");
error.printStackTrace();
System.exit(1);
}
System.out.println("\\nThe example ended");
System.exit(0);
}`;

const gathered = (body: string) => `PrintStream stdout = System.out;
ByteArrayOutputStream printed = new ByteArrayOutputStream();
System.setOut(new PrintStream(printed, true, "UTF-8"));
try {
${body}
} finally {
System.setOut(stdout);
}
System.out.print(printed.toString("UTF-8"));`;

interface Parts {
  body: string;
  members: string[];
  given: string[];
  /** The name of the reporter's class, what that extends, and its package. */
  holder: string | undefined;
  parent: string | undefined;
  package: string | undefined;
}

/** The class of the project that the example is most about. The example goes into its module and its package. */
function homeOf(project: Project, used: JavaClass[], wanted: string | undefined): JavaClass | undefined {
  // Only the module that is furthest from the others' common code can use them all.
  const depth = ({ module }: JavaClass) =>
    Math.min(...project.classes.filter((one) => one.module === module).map((one) => one.package.length));
  const [first] = used.toSorted((a, b) => Number(b.isTest) - Number(a.isTest) || depth(b) - depth(a));
  return project.classes.find((one) => one.package === wanted && one.module === first?.module) ?? first;
}

function programOf(project: Project, parts: Parts): Program | null {
  const { body, holder } = parts;
  const classOf = (name: string) =>
    project.classes.find((one) => `${name.replace('static ', '')}.`.startsWith(`${one.package}.${one.name}.`));
  // The helpers of a test's base class are mostly protected.
  const helper = parts.given
    .filter((name) => name.startsWith('static '))
    .map(classOf)
    .find((one) => one?.isTest && /Base|Abstract|Test/.test(one.name));
  const known =
    parts.parent && (project.classesNamed.has(parts.parent) || !/Test/.test(parts.parent)) ? parts.parent : undefined;
  const parent = known ?? helper?.name;
  const given = parts.given.filter((name) => !helper || classOf(name) !== helper);
  const classWith = (name: string, methods: string[]) => {
    const members = [...parts.members, ...methods].map((text) =>
      holder ? text.replace(new RegExp(String.raw`(?<!["\w])${holder}\b(?!")`, 'g'), name) : text,
    );
    return `public class ${name}${parent ? ` extends ${parent}` : ''} {\n${members.join('\n\n')}\n}`;
  };
  const method = (name: string, code: string) => `    public void ${name}() throws Throwable {\n${code}\n    }`;

  const whole = parsed(classWith(CLASS, [method('run', body)]));
  const { types, methods } = freeNamesOf(whole);
  const imports = neededImports(project, given, whole, '');
  const used = [
    ...imports.flatMap((name) => classOf(name) ?? []),
    ...types.flatMap((name) =>
      imports.some((one) => lastName(one) === name) ? [] : (project.classesNamed.get(name) ?? []),
    ),
  ];
  const source = whole.text();
  const qualified = project.classes.filter((one) => source.includes(`${one.package}.${one.name}`));
  const loose = methods.filter((name) => !imports.some((one) => lastName(one) === name));
  const isOpen = loose.length > 0 || /\b(?:\w+)\.\w+\(/.test(body);
  const home = homeOf(project, [...used, ...qualified], parts.package) ?? (isOpen ? project.classes[0] : undefined);
  if (!home) return null;
  const variables = new Set(
    nodesOf(whole, 'variable_declarator', 'formal_parameter', 'enhanced_for_statement', 'resource').map(nameIn),
  );
  const undeclared = nodesOf(whole, 'method_invocation')
    .flatMap((call) => /^(?:[a-z]\w*|[A-Z_]+)$/.exec(call.field('object')?.text() ?? '') ?? [])
    .filter((name) => !variables.has(name) && !STANDARD_NAMES.test(name));
  const projects = new Set([
    ...[...used, ...qualified].map(({ name }) => name),
    ...imports.filter(classOf).map(lastName),
    ...loose,
    ...undeclared,
  ]);

  const fileOf = (type: string) => [
    home.package && `package ${home.package};`,
    importBlock(neededImports(project, given, parsed(type), home.package)),
    type,
  ];
  return {
    body,
    declarations: parts.members,
    isProjects: (name) => projects.has(name),
    ...checks,
    gathered: (text) => ([text, ...parts.members].some((code) => code.includes('System.out')) ? gathered(text) : null),
    assemble(text, { probing, seconds }) {
      const setsUp = parent !== undefined || parts.members.some((member) => member.includes('@Before'));
      const methods = [
        method('runExample', marked(layOutCode(grammar, text, 2), '        ')),
        layOutCode(grammar, mainMethod(setsUp, seconds), 1),
      ];
      const source = paragraphs(...fileOf(classWith(CLASS, methods)), probing && fileBeside('./Probe.java'));
      return { source, name: `${CLASS}.java`, harness: harnessOf(project, home) };
    },
    async tests(text, title) {
      const { repository, base } = project.workspace;
      const words = camelCaseOf(title);
      const pathOf = (stem: string) =>
        posix.join(home.module, 'src/test/java', ...home.package.split('.'), `${stem}Test.java`);
      const stem = freeName(words.replace(/^(?=\d)/, 'Issue'), pathOf, project.files);
      const name = `testRegression${words}`;
      // Java reads a Unicode escape even in a comment.
      const code = `        // ${oneLine(title).replaceAll('\\u', '\\ u')}\n${layOutCode(grammar, text, 2)}`;
      const sample = project.classes.find(({ isTest, module }) => isTest && module === home.module) ?? home;
      const licence = licenceIn(await repository.readFile(base, sample.path));
      const content = paragraphs(licence, ...fileOf(classWith(`${stem}Test`, [`    @Test\n${method(name, code)}`])));
      return [{ path: pathOf(stem), name, content }];
    },
  };
}

/** A class inside another is static, and public so that a library can make one by reflection. */
function asMember(node: SyntaxNode): string {
  const isTop = node.parent()?.kind() === 'program';
  const modifiers = modifiersOf(node);
  const wanted = isKind(node, ...TYPES)
    ? ['public', 'static']
    : isKind(node, 'method_declaration') && /^$/.test(modifiers)
      ? ['static']
      : [];
  const added = isTop
    ? wanted.filter((word) => !modifiers.match(word === 'public' ? /\b(?:public|private|protected)\b/ : /\bstatic\b/))
    : [];
  const rest = node.text().slice(modifiers.length).trimStart();
  return layOutCode(grammar, [modifiers, ...added, rest].filter(Boolean).join(' '), 1);
}

export function readPrograms(project: Project, code: string, files: Map<string, string>): Program[] {
  const root = parseSnippet(grammar.path, code, true);
  if (!root) return [];
  const nodes = partsOf(root);
  const isHead = (node: SyntaxNode) => isKind(node, 'package_declaration', 'import_declaration');
  const isDeclared = (node: SyntaxNode) =>
    isKind(node, ...TYPES, 'method_declaration') ||
    (isKind(node, 'local_variable_declaration') && /private|static|public|protected/.test(modifiersOf(node)));
  const membersOf = (node: SyntaxNode) => (node.kind() === 'class_declaration' ? partsOf(node.field('body')) : []);
  const methods = nodes
    .flatMap((node) => [node, ...membersOf(node)])
    .filter((node) => node.kind() === 'method_declaration');
  const isPlain = (node: SyntaxNode) =>
    node.field('parameters')?.text() === '()' && node.field('type')?.text() === 'void';
  const isCalled = (node: SyntaxNode) => namesIn(root).filter((name) => name === nameIn(node)).length > 1;
  const runs = methods.filter(
    (node) =>
      nameIn(node) === 'main' ||
      (isPlain(node) &&
        (/@(?:[\w.]+\.)?Test\b/.test(modifiersOf(node)) || (/^test/.test(nameIn(node)) && !isCalled(node)))),
  );
  const hasLoose = nodes.some((node) => !isHead(node) && !isDeclared(node));
  const entries =
    runs.length > 0 || hasLoose
      ? runs
      : methods.filter((node) => isPlain(node) && !isCalled(node) && !modifiersOf(node).includes('@'));
  const headText = (kind: string) =>
    nodes.filter((node) => node.kind() === kind).map((node) => node.text().replace(/^\w+\s+|\s*;$/g, ''));
  const pathWith = (name: string, content: string) =>
    `Files.write(Files.createTempFile("input", ${quote(name)}), ${quote(content)}.getBytes("UTF-8")).toString()`;

  return bodiesOf(
    root,
    entries,
    nodes.filter((node) => isHead(node) || isDeclared(node)),
  ).flatMap(({ entry, body }) => {
    const holder = entry?.ancestors().find((node) => node.kind() === 'class_declaration');
    const holds = (node: SyntaxNode) => node.id() === holder?.id();
    const isField = (node: SyntaxNode) => entry !== null && isKind(node, 'local_variable_declaration');
    const all = nodes
      .filter((node) => isDeclared(node) || isField(node))
      .flatMap((node) => (holds(node) ? membersOf(node) : [node]));
    const kept = all.filter((node) => !entries.some((one) => one.id() === node.id()));
    const members = lastOfEach(kept, (node) =>
      isKind(node, ...TYPES) ? nameIn(node) : (node.text().split(/[{=]/)[0] ?? ''),
    ).map(asMember);
    const pasted = parseBody(grammar, body);
    const parameter = /(\w+)(?:\[\])?\)$/.exec(entry?.field('parameters')?.text() ?? '')?.[1];
    const expected = entry && /expected\s*=\s*([\w.]+)\.class/.exec(modifiersOf(entry))?.[1];
    const text = normalise(project, pasted.edited(withReportFiles(pasted.root, files, pathWith)), code);
    const lines = [
      parameter && namesIn(pasted.block).includes(parameter) && `String[] ${parameter} = {};`,
      expected ? `try {\n${text}\n} catch (${expected} expected) {\nreturn;\n}\nfail("expected ${expected}");` : text,
    ];
    const parent = partsOf(holder?.field('superclass'))[0]?.text();
    const parts = {
      members,
      parent,
      holder: holder && nameIn(holder),
      given: headText('import_declaration'),
      package: headText('package_declaration')[0],
    };
    return programOf(project, { ...parts, body: lines.filter(Boolean).join('\n') }) ?? [];
  });
}
