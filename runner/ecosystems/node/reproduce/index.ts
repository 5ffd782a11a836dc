import type { Example, HeredocLayout, ReproduceLanguage } from '@/runner/ecosystems/kit/reproduce/capability';
import { probing } from '@/runner/ecosystems/kit/reproduce/program';
import { asInput, definitionsOf, isWrongGuess, withoutImport } from './definitions';
import { loadsProject, quote } from './imports';
import { notation } from './notation';
import { probeScript } from './probe';
import { gatheringOutput, readProgram, type Program } from './program';
import { openProject, type Project } from './project';
import { projectImport } from './project-import';
import { scriptOf } from './script';
import { testFilesOf } from './test-files';

/** The program as it is; with real imports, since a bug may be in the ES module build alone; and with its output gathered. */
function readingsOf(code: string): Program[] {
  const program = readProgram(code);
  if (!program) return [];
  const native = program.imports.some(({ esm }) => esm) ? { ...program, native: true } : null;
  return [program, native, gatheringOutput(program)].filter((reading) => reading !== null);
}

const exampleOf = (project: Project, program: Program): Example<HeredocLayout> => ({
  ...probing(program, loadsProject.bind(null, project), probeScript.bind(null, project, program)),
  render: (plan) => scriptOf(project, program, plan),
  tests: (plan) => testFilesOf(project, program, plan),
});

export const javascriptReproduce: ReproduceLanguage = {
  tags: ['js', 'javascript', 'cjs', 'mjs', 'jsx', 'node', 'nodejs', 'ts', 'typescript', 'tsx', 'mts', 'es6'],
  interpreter: /^(?:node|nodejs|tsx|bun)$/,
  comment: '//',
  prompts: { first: /^\s{0,8}> (?=\S)/, more: /^\s{0,8}(?:\.{3,9}|\|)(?: |$)/ },
  async open(workspace) {
    const project = await openProject(workspace);
    if (!project) return null;
    return {
      read: (code) => readingsOf(code).map((program) => exampleOf(project, program)),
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
      `const ${variable} = require('node:fs').mkdtempSync(require('node:os').tmpdir() + '/input-') + ${quote(`/${name}`)};`,
      `require('node:fs').writeFileSync(${variable}, ${quote(text)});`,
    ].join('\n'),
  notation,
  endsProcess: /\b(?:process\.exit|exit\()/,
  normaliseError: (message) =>
    message.replace(
      /Cannot (read|set) properties of (\w{1,9}) \(\w{1,7} '([^']{0,200})'\)/g,
      "Cannot $1 property '$3' of $2",
    ),
  versionFiles: ['package.json'],
  isolation: { unset: ['NODE_PATH'] },
};
