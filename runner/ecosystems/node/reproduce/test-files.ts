import { posix } from 'node:path';
import { oneLine } from '@/lib/domain/text/clip';
import type { Plan, TestFile } from '@/runner/ecosystems/kit/reproduce/capability';
import { bodyOf } from './body';
import { bind, loaderFor, quote, type Import } from './imports';
import type { Program } from './program';
import { isTypeScript, packageOf, resolveOwn, type Project } from './project';
import { builtinsUsed, ownModules } from './script';
import { testStyleOf, type TestStyle } from './test-style';

function relativeTo({ path, ending }: Pick<TestStyle, 'path' | 'ending'>, target: string): string {
  const relative = posix.relative(posix.dirname(path), target) || '.';
  const written = isTypeScript(relative) ? relative.replace(/\.tsx?$/, ending) : relative;
  return /^\.\.?(?:\/|$)/.test(written) ? written : `./${written}`;
}

function staticImport(project: Project, style: TestStyle, { specifier, esm, whole, main, named }: Import): string {
  const own = resolveOwn(project, specifier, 'import');
  const from = quote(own ? relativeTo(style, own.file) : specifier);
  const isModule =
    own &&
    (/\.m[jt]s$|\.tsx?$/.test(own.file) ||
      (packageOf(project, own.file)?.type === 'module' && !own.file.endsWith('.cjs')));
  const clauses = [
    main,
    whole && (esm || isModule ? `* as ${whole}` : whole),
    named.length > 0 && `{ ${named.map((name) => name.replace(': ', ' as ')).join(', ')} }`,
  ].filter(Boolean);
  return `import ${clauses.length > 0 ? `${clauses.join(', ')} from ` : ''}${from};`;
}

export const testNameOf = (title: string) => `regression: ${oneLine(title).replaceAll('#', '')}`;

export function frameworkImport({ framework, test, expect, esm }: TestStyle, body: string): string[] {
  if (!framework) return [];
  const names = /^(?:ava|tape)$/.test(framework)
    ? test
    : `{ ${expect && body.includes('expect(') ? 'expect, ' : ''}${test} }`;
  return [esm ? `import ${names} from '${framework}';` : `const ${names} = require('${framework}');`];
}

/** With `limitMs` the test may take that long, which each framework has its own way to allow. */
export function testOf({ framework, test, expect }: TestStyle, name: string, body: string, limitMs?: number): string {
  // These count a test with no assertion of their own as failed.
  const counts = /^(?:ava|tape?)$/.test(framework ?? '');
  const usesThis = limitMs && framework === null && !expect;
  const opening = usesThis
    ? 'function ()'
    : `${counts || (!limitMs && /\bawait\b/.test(body)) ? 'async ' : ''}(${counts ? 't' : ''}) =>`;
  const allow = usesThis ? 'this.timeout?.' : limitMs && framework === 'ava' && 't.timeout';
  const lines = [...(allow ? [`  ${allow}(${limitMs});`] : []), body, ...(counts ? ['  t.pass();'] : [])];
  return `${test}(${quote(name)}, ${opening} {\n${lines.join('\n')}\n}${limitMs && expect ? `, ${limitMs}` : ''});\n`;
}

/** The line that loads one of Node's own modules. */
export const builtinImport = (esm: boolean, module: string, names = module) =>
  esm ? `import ${names} from 'node:${module}';` : `const ${names} = require('node:${module}');`;

/** A new file; the same with `require` where static imports may not do; and an addition to an existing test file. */
export async function testFilesOf(project: Project, program: Program, plan: Plan): Promise<TestFile[]> {
  if (plan.failure === 'hang') return [];
  const style = await testStyleOf(project, plan.title, ownModules(project, program)[0]?.file);
  const name = testNameOf(plan.title);
  const settings = Object.entries(plan.env).map(([key, value]) => `process.env.${key} = ${quote(value)};`);
  const write = (path: string, hoisted: boolean) => {
    const load = loaderFor(project, (request) => relativeTo({ ...style, path }, request));
    return { load, body: bodyOf(program, plan, { load, expect: style.expect, hoisted, quiet: true }, '  ') };
  };
  const builtins = (body: string) => builtinsUsed(body).map((module) => builtinImport(style.esm, module));

  const newFile = (hoisted: boolean): TestFile => {
    const { load, body } = write(style.path, hoisted);
    const imports = hoisted
      ? program.imports.map((one) => (style.esm ? staticImport(project, style, one) : bind(one, load, false)))
      : [];
    const needsRequire = style.esm && body.includes('require(');
    const head = [
      ...builtins(body),
      ...(needsRequire ? ["import { createRequire } from 'node:module';"] : []),
      ...frameworkImport(style, body),
      ...imports,
      ...(needsRequire ? ['', 'const require = createRequire(import.meta.url);'] : []),
      ...settings,
    ];
    return { path: style.path, name, content: `${head.join('\n')}\n\n${testOf(style, name, body)}`.trimStart() };
  };

  const files = [newFile(true), ...(style.esm ? [newFile(false)] : [])];
  // Some test commands name their one file.
  if (style.sample && !style.esm && settings.length === 0) {
    const { body } = write(style.sample.path, false);
    const test = testOf(style, name, [...builtins(body).map((line) => `  ${line}`), body].join('\n'));
    files.push({
      path: style.sample.path,
      name,
      content: `${style.sample.content.replace(/(?<!\n)$/, '\n')}\n${test}`,
    });
  }
  return files;
}
