import type { ReproduceLanguage } from '@/runner/ecosystems/kit/reproduce/capability';
import { examplesOf } from '@/runner/ecosystems/kit/reproduce/compiled/example';
import { dialect, quote } from './dialect';
import { definitionsOf } from './missing-names';
import { notation } from './notation';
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
      },
    };
  },
  writeFile: (variable, name, text) =>
    [
      `let ${variable} = &format!("{}/{}{}", std::env::temp_dir().display(), std::process::id(), ${quote(name)});`,
      `std::fs::write(${variable}, ${quote(text)}).unwrap();`,
    ].join('\n'),
  notation,
  versionFiles: ['Cargo.toml'],
};
