import { readFileSync } from 'node:fs';
import { CANNOT_TELL, HANG_SECONDS, heredocScript } from '@/runner/ecosystems/kit/reproduce/heredoc';
import type { Plan } from '@/runner/ecosystems/kit/reproduce/capability';
import { bodyOf, modulesUsed, quote } from './body';
import type { Program } from './program';
import { importFolders, type Project } from './project';

/** Puts the checkout's packages before any that are installed. */
export const pathLines = (project: Project, { source }: Program) =>
  importFolders(project, source).map((folder) => `sys.path.insert(0, ${quote(folder)})`);

export const deliberateCheck = () => readFileSync(new URL('./is_deliberate.py', import.meta.url), 'utf8');

export function scriptOf(project: Project, program: Program, plan: Plan) {
  const body = bodyOf(program, plan, 'script', '');
  const { failure } = plan;
  const hangs = failure === 'hang';
  const signs = [
    (program.asserts || plan.checks.length > 0) &&
      "(kind is AssertionError and extract_tb(trace)[-1].filename == '<stdin>')",
    hangs ? 'kind is KeyboardInterrupt' : failure && `${quote(failure.text)} in f'{kind.__name__}: {error}'`,
  ];
  const head = [...modulesUsed(body), ...(hangs ? ['signal'] : []), 'sys'].sort().map((name) => `import ${name}`);
  const alarm = ['signal.signal(signal.SIGALRM, signal.default_int_handler)', `signal.alarm(${HANG_SECONDS})`];
  const refusal = failure && !hangs && failure.mayBeRefused ? failure : null;
  const isNew = refusal?.wording === undefined ? '' : ` and str(error) != ${quote(refusal.wording)}`;
  const cure = `    if _is_deliberate(error)${isNew}:\n        sys.exit(0)  # a proper error has taken the place of the reported one\n`;
  const before = `${[...program.futures, ...head].join('\n')}
from traceback import ${signs[0] ? 'extract_tb, ' : ''}print_exception
${refusal ? deliberateCheck() : ''}
def _fail(kind, error, trace):
${refusal ? cure : ''}    print_exception(kind, error, trace)
    is_the_bug = ${signs.filter(Boolean).join(' or ')}
    sys.exit(1 if is_the_bug else ${CANNOT_TELL})

${['sys.excepthook = _fail', ...pathLines(project, program), ...(hangs ? alarm : [])].join('\n')}

`;
  const example = { code: body, comment: '# ', after: '' };
  return heredocScript(plan, { command: 'python3', tag: 'PY', program: before, example });
}
