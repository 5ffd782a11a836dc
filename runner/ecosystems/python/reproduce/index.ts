import { foreignPoints } from '@/runner/ecosystems/kit/reproduce/data-flow';
import type { Example, ReproduceLanguage } from '@/runner/ecosystems/kit/reproduce/capability';
import { readProbe } from '@/runner/ecosystems/kit/reproduce/probe-records';
import { probeScript } from './probe';
import { gatheringOutput, readProgram, type Program } from './program';
import { definitionsOf, loadsProject, openProject, type Project } from './project';
import { scriptOf } from './script';
import { testFilesOf } from './test-files';

const exampleOf = (project: Project, program: Program): Example => ({
  points: program.sites,
  inputs: program.inputs,
  asserts: program.asserts,
  foreign: foreignPoints(program.root, program.sites, (statement) => loadsProject(project, statement.text())),
  observe: async (run, { texts, env }) =>
    readProbe(await run(probeScript(project, program, texts, env)), program.sites.length),
  script: (plan) => scriptOf(project, program, plan),
  tests: (plan) => testFilesOf(project, program, plan),
});

function readingsOf(code: string): Program[] {
  const program = readProgram(code);
  return [program, program && gatheringOutput(program)].filter((reading) => reading !== null);
}

export const pythonReproduce: ReproduceLanguage = {
  tags: ['py', 'python', 'python3', 'py3', 'pycon', 'ipython', 'doctest', 'python-repl'],
  interpreter: /^python[\d.]*$/,
  comment: '#',
  prompts: { first: /^\s{0,12}(?:>>>|In \[\d{1,5}\]:)(?: |$)/, more: /^\s{0,12}\.{3}:?(?: |$)/ },
  async open(workspace) {
    const project = await openProject(workspace);
    return (
      project && {
        read: (code) => readingsOf(code).map((program) => exampleOf(project, program)),
        definitions: (error, code) => definitionsOf(project, error, code),
      }
    );
  },
};
