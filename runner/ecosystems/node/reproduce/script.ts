import { readFileSync } from 'node:fs';
import { CANNOT_TELL, HANG_SECONDS, heredocScript, type Heredoc } from '@/runner/ecosystems/kit/reproduce/heredoc';
import type { Plan } from '@/runner/ecosystems/kit/reproduce/capability';
import { bodyOf } from './body';
import { loaderFor, loadsOf, quote } from './imports';
import type { Program } from './program';
import { dependsOn, isTypeScript, resolveOwn, type Project } from './project';

const typescriptHook = () => readFileSync(new URL('./typescript-hook.cjs', import.meta.url), 'utf8');

export const deliberateCheck = () =>
  readFileSync(new URL('./is-deliberate.cjs', import.meta.url), 'utf8').replace('module.exports', 'const isDeliberate');

export const ownModules = (project: Project, { imports, root }: Program) =>
  [...imports, ...loadsOf(root)].flatMap(({ specifier }) => resolveOwn(project, specifier, 'require') ?? []);

/** Hands code to Node.js, with what it takes to load the project's TypeScript if the example needs that. */
export function nodeScript(
  project: Project,
  program: Program,
  plan: Pick<Plan, 'title' | 'env'>,
  code: string,
  example?: Heredoc['example'],
) {
  const typed = ownModules(project, program).some(({ file }) => isTypeScript(file));
  const byTsx = typed && dependsOn(project, 'tsx') && project.packages[0]?.folder === '.';
  const command = byTsx ? `node ${program.native ? '--import tsx' : '--require tsx/cjs'}` : 'node';
  const hook = typed && !byTsx && dependsOn(project, 'typescript') ? `${typescriptHook()}\n` : '';
  return heredocScript(plan, { command, tag: 'JS', program: hook + code, example });
}

export const builtinsUsed = (body: string) =>
  ['assert', 'util'].filter((name) => new RegExp(`(?<![\\w$.])${name}[.(]`).test(body));

export function scriptOf(project: Project, program: Program, plan: Plan) {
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
  const before = `${head}${head && '\n'}async function example() {\n`;
  const refusal = failure && !hangs && failure.mayBeRefused ? failure : null;
  const isNew = refusal?.wording === undefined ? '' : ` && error.message !== ${quote(refusal.wording)}`;
  const cure = `  if (isDeliberate(error)${isNew}) process.exit(0); // a proper error has taken the place of the reported one\n`;
  const after = `
}

${refusal ? `${deliberateCheck()}\n` : ''}function fail(error) {
${refusal ? cure : ''}  console.error(error);
  const isTheBug = ${signs.filter(Boolean).join(' || ')};
  process.exit(isTheBug ? 1 : ${CANNOT_TELL});
}
process.exitCode = ${hangs ? 1 : CANNOT_TELL}; // if the example never ends
process.on('uncaughtException', fail);
${hangs ? `setTimeout(() => process.exit(1), ${HANG_SECONDS * 1000}).unref();\n` : ''}${start}.then(() => process.exit(0), fail);`;
  return nodeScript(project, program, plan, before, { code: body, comment: '  // ', after });
}
