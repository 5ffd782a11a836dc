import { CANNOT_TELL, EXAMPLE_ENDS, EXAMPLE_STARTS, HANG_SECONDS, heredocScript } from '@/runner/ecosystems/kit/reproduce/heredoc';
import type { Plan } from '@/runner/ecosystems/kit/reproduce/capability';
import { bodyOf } from './body';
import { loaderFor, loadsOf, quote } from './imports';
import type { Program } from './program';
import { dependsOn, isTypeScript, resolveOwn, type Project } from './project';

const COMPILER_HOOK = String.raw`// Loads TypeScript with the project's own compiler.
const Module = require('node:module');
const resolveFilename = Module._resolveFilename;
Module._resolveFilename = (id, ...rest) => {
  try {
    return resolveFilename(id, ...rest);
  } catch {
    return resolveFilename(id.replace(/\.js$/, '.ts'), ...rest);
  }
};
require.extensions['.ts'] = (module, file) => {
  const typescript = Module.createRequire(file)('typescript');
  const options = { module: 'commonjs', target: 'es2022', esModuleInterop: true, inlineSourceMap: true };
  module._compile(typescript.transpile(require('node:fs').readFileSync(file, 'utf8'), options, file), file, 'commonjs');
};
`;

export const ownModules = (project: Project, { imports, root }: Program) =>
  [...imports, ...loadsOf(root)].flatMap(({ specifier }) => resolveOwn(project, specifier, 'require') ?? []);

/** Hands code to Node.js, with what it takes to load the project's TypeScript if the example needs that. */
export function nodeScript(
  project: Project,
  program: Program,
  plan: Pick<Plan, 'title' | 'env'>,
  code: string,
): string {
  const typed = ownModules(project, program).some(({ file }) => isTypeScript(file));
  if (typed && dependsOn(project, 'tsx') && project.packages[0]?.folder === '.') {
    return heredocScript(plan, `node ${program.native ? '--import tsx' : '--require tsx/cjs'}`, 'JS', code);
  }
  return heredocScript(
    plan,
    'node',
    'JS',
    typed && dependsOn(project, 'typescript') ? `${COMPILER_HOOK}\n${code}` : code,
  );
}

export const builtinsUsed = (body: string) =>
  ['assert', 'util'].filter((name) => new RegExp(`(?<![\\w$.])${name}[.(]`).test(body));

export function scriptOf(project: Project, program: Program, plan: Plan): string {
  const body = bodyOf(program, plan, { load: loaderFor(project), expect: false, hoisted: false, quiet: false }, '  ');
  const { failure } = plan;
  const hangs = failure === 'hang';
  const signs = [
    (program.asserts || plan.checks.length > 0) && "error?.code === 'ERR_ASSERTION'",
    hangs
      ? "error?.code === 'ERR_SCRIPT_EXECUTION_TIMEOUT'"
      : failure && `String(error?.message || error).includes(${quote(failure.text)})`,
  ];
  const start = hangs
    ? `require('node:vm').runInNewContext('example()', { example }, { timeout: ${HANG_SECONDS * 1000} })`
    : 'example()';
  const head = builtinsUsed(body)
    .map((name) => `const ${name} = require('node:${name}');\n`)
    .join('');
  const code = `${head}${head && '\n'}async function example() {
  // ${EXAMPLE_STARTS}
${body}
  // ${EXAMPLE_ENDS}
}

function fail(error) {
  console.error(error);
  const isTheBug = ${signs.filter(Boolean).join(' || ')};
  process.exit(isTheBug ? 1 : ${CANNOT_TELL});
}
process.exitCode = ${hangs ? 1 : CANNOT_TELL}; // if the example never ends
process.on('uncaughtException', fail);
${hangs ? `setTimeout(() => process.exit(1), ${HANG_SECONDS * 1000}).unref();\n` : ''}${start}.then(() => process.exit(0), fail);`;
  return nodeScript(project, program, plan, code);
}
