import type { ReproduceLanguage } from '@/runner/ecosystems/kit/reproduce/capability';
import { examplesOf } from '@/runner/ecosystems/kit/reproduce/compiled/example';
import { inputNameIn } from '@/runner/ecosystems/kit/reproduce/compiled/probe';
import { dialect, quote } from './dialect';
import { definitionsOf } from './missing-names';
import { normaliseError, notation, plainOutput } from './notation';
import { openProject } from './project';
import { readPrograms } from './snippet';

const TAG = 'JAVA';

export const javaReproduce: ReproduceLanguage = {
  tags: ['java'],
  compiledTag: TAG,
  comment: '//',
  async open(workspace, reportText = '') {
    const project = await openProject(workspace);
    if (!project) return null;
    return {
      read: (code) => examplesOf(TAG, dialect, readPrograms(project, code), reportText),
      missingNames: {
        definitions: (error) => definitionsOf(project, error),
        isWrongGuess: ({ message }) => /no suitable method|cannot be applied|has \w+ access/.test(message),
        asInput(error, text) {
          const name = inputNameIn(/^cannot find symbol: variable (\w+)/, error);
          return name && `static String ${name} = ${quote(text)};`;
        },
      },
    };
  },
  writeFile: (variable, name, text) =>
    `String ${variable} = Files.write(Files.createTempFile("input", ${quote(name)}), ${quote(text)}.getBytes("UTF-8")).toString();`,
  notation,
  plainOutput,
  normaliseError,
};
