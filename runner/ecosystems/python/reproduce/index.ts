import { readFileSync } from 'node:fs';
import type { Example, HeredocLayout, ReproduceLanguage } from '@/runner/ecosystems/kit/reproduce/capability';
import { probing } from '@/runner/ecosystems/kit/reproduce/program';
import { notation } from './notation';
import { probeScript } from './probe';
import { gatheringOutput, readProgram, type Program } from './program';
import { definitionsOf, isWrongGuess, loadsProject, openProject, type Project } from './project';
import { projectImport } from './project-import';
import { scriptOf } from './script';
import { testFilesOf } from './test-files';

function readingsOf(code: string): Program[] {
  const program = readProgram(code);
  return [program, program && gatheringOutput(program)].filter((reading) => reading !== null);
}

const exampleOf = (project: Project, program: Program): Example<HeredocLayout> => ({
  ...probing(program, loadsProject.bind(null, project), probeScript.bind(null, project, program)),
  render: (plan) => scriptOf(project, program, plan),
  tests: (plan) => testFilesOf(project, program, plan),
});

export const pythonReproduce: ReproduceLanguage = {
  tags: ['py', 'python', 'python3', 'py3', 'pycon', 'ipython', 'doctest', 'python-repl'],
  interpreter: /^python[\d.]*$/,
  comment: '#',
  prompts: { first: /^\s{0,12}(?:>>>|In \[\d{1,5}\]:)(?: |$)/, more: /^\s{0,12}\.{3}:?(?: |$)/ },
  async open(workspace) {
    const project = await openProject(workspace);
    if (!project) return null;
    return {
      read: (code) => readingsOf(code).map((program) => exampleOf(project, program)),
      projectImport: () => projectImport(project),
      missingNames: { definitions: (error, code) => definitionsOf(project, error, code), isWrongGuess },
    };
  },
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
