import { readFileSync } from 'node:fs';
import type { Example, HeredocLayout, ReproduceLanguage } from '@/runner/ecosystems/kit/reproduce/capability';
import { probing } from '@/runner/ecosystems/kit/reproduce/program';
import { notation } from './notation';
import { probeScript } from './probe';
import { capturingOutput, gatheringOutput, readProgram, type Program } from './program';
import { quote } from './body';
import { asInput, definitionsOf, isWrongGuess, withoutImport } from './definitions';
import { loadsProject, openProject, type Project } from './project';
import { projectImport } from './project-import';
import { scriptOf } from './script';
import { testFilesOf } from './test-files';

const exampleOf = (project: Project, program: Program): Example<HeredocLayout> => ({
  ...probing(program, loadsProject.bind(null, project), probeScript.bind(null, project, program)),
  inferred: program.inferred,
  render: (plan) => scriptOf(project, program, plan),
  tests: (plan) => testFilesOf(project, program, plan),
});

function readingsOf(project: Project, code: string): Example<HeredocLayout>[] {
  const program = readProgram(code);
  if (!program) return [];
  const plain = exampleOf(project, program);
  // In one text, what is printed only for comparison could not be told from the rest.
  const compares = plain.foreign?.some((point) => program.points[point]?.kind === 'print');
  const others = [gatheringOutput(program), compares ? null : capturingOutput(program)];
  return [plain, ...others.flatMap((other) => (other ? exampleOf(project, other) : []))];
}

export const pythonReproduce: ReproduceLanguage = {
  tags: ['py', 'python', 'python3', 'py3', 'pycon', 'ipython', 'ipython3', 'python-console', 'doctest', 'python-repl'],
  interpreter: /^python[\d.]*$/,
  comment: '#',
  prompts: { first: /^\s{0,12}(?:>>>|In \[\d{1,5}\]:)(?: |$)/, more: /^\s{0,12}\.{3}:?(?: |$)/ },
  async open(workspace) {
    const project = await openProject(workspace);
    if (!project) return null;
    return {
      read: (code) => readingsOf(project, code),
      projectImport: () => projectImport(project),
      missingNames: {
        definitions: (error, code) => definitionsOf(project, error, code),
        isWrongGuess,
        asInput,
        withoutImport: (error, code) => withoutImport(project, error, code),
      },
    };
  },
  writeFile: (variable, name, text) =>
    [
      'import os, tempfile',
      `${variable} = os.path.join(tempfile.mkdtemp(), ${quote(name)})`,
      `with open(${variable}, 'w', encoding='utf-8') as file:`,
      `    file.write(${quote(text)})`,
    ].join('\n'),
  notation,
  endsProcess: /\b(?:sys\.exit|os\._exit|SystemExit|exit\()/,
  versionFiles: ['pyproject.toml', 'setup.py', 'setup.cfg'],
  isolation: {
    unset: ['VIRTUAL_ENV'],
    hook: {
      searchPath: 'PYTHONPATH',
      files: () => ({ 'sitecustomize.py': readFileSync(new URL('./hide_project.py', import.meta.url), 'utf8') }),
    },
  },
};
