/** Makes a test class in one of the project's packages out of a snippet's parts. */
import { posix } from 'node:path';
import { oneLine } from '@/lib/domain/text/clip';
import type { Program } from '@/runner/ecosystems/kit/reproduce/compiled/dialect';
import { marked } from '@/runner/ecosystems/kit/reproduce/compiled/script';
import {
  camelCaseOf,
  freeName,
  layOutCode,
  licenceIn,
  nameIn,
  paragraphs,
} from '@/runner/ecosystems/kit/reproduce/compiled/source';
import { nodesOf, parseByExtension, type SyntaxNode } from '@/runner/syntax';
import { checks, grammar } from './dialect';
import { freeNamesOf, importBlock, lastName, neededImports } from './imports';
import type { JavaClass, Project } from './project';
import { CLASS, fileBeside, harnessOf, mainMethod } from './harness';

/** These look like variables that an example does not declare. */
const STANDARD_NAMES = /^(?:this|super|UUID|URI|\w)$/;

const parsed = (source: string) => parseByExtension(grammar.path, source) as SyntaxNode;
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

export function programOf(project: Project, parts: Parts): Program | null {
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
