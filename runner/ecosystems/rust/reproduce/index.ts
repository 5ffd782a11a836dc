import type { ReproduceLanguage } from '@/runner/ecosystems/kit/reproduce/capability';
import { examplesOf } from '@/runner/ecosystems/kit/reproduce/compiled/example';
import { inputNameIn } from '@/runner/ecosystems/kit/reproduce/compiled/probe';
import { dialect, quote } from './dialect';
import { definitionsOf } from './missing-names';
import { notation, plainOutput } from './notation';
import { openProject } from './project';
import { readPrograms } from './snippet';

const TAG = 'RUST';

export const rustReproduce: ReproduceLanguage = {
  tags: ['rust', 'rs'],
  compiledTag: TAG,
  comment: '//',
  async open(workspace, reportText = '') {
    const project = await openProject(workspace);
    if (!project) return null;
    return {
      read: (code) => examplesOf(TAG, dialect, readPrograms(project, code, reportText), reportText),
      projectImport: () => `use ${project.crates[0]?.name}::*;`,
      missingNames: {
        definitions: (error, code) => definitionsOf(project, error, code),
        isWrongGuess: () => false,
        asInput(error, text) {
          const name = inputNameIn(/^cannot find value `(\w+)`/, error);
          return name && `static ${name}: &str = ${quote(text)};`;
        },
      },
    };
  },
  writeFile: (variable, name, text) =>
    [
      `let ${variable} = &format!("{}/{}{}", std::env::temp_dir().display(), std::process::id(), ${quote(name)});`,
      `std::fs::write(${variable}, ${quote(text)}).unwrap();`,
    ].join('\n'),
  notation,
  plainOutput,
  versionFiles: ['Cargo.toml'],
};
