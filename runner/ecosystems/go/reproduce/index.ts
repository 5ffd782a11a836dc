import type { ReproduceLanguage } from '@/runner/ecosystems/kit/reproduce/capability';
import { examplesOf } from '@/runner/ecosystems/kit/reproduce/compiled/example';
import { dialectWith, quote } from './dialect';
import { notation } from './notation';
import { openProject } from './project';
import { readPrograms } from './snippet';

const TAG = 'GO';

export const goReproduce: ReproduceLanguage = {
  tags: ['go', 'golang'],
  compiledTag: TAG,
  comment: '//',
  async open(workspace, reportText = '') {
    const project = await openProject(workspace);
    if (!project) return null;
    const library = project.packages.find(({ name }) => name !== 'main');
    return {
      projectImport: () => (library ? `import "${library.path}"` : ''),
      read: (code) =>
        readPrograms(project, code).flatMap(({ program, test }) =>
          examplesOf(TAG, dialectWith(test), [program], reportText),
        ),
    };
  },
  writeFile: (variable, name, text) =>
    [
      `${variable} := filepath.Join(os.TempDir(), fmt.Sprint(os.Getpid(), ${quote(name)}))`,
      `_ = os.WriteFile(${variable}, []byte(${quote(text)}), 0o600)`,
      `defer os.Remove(${variable})`,
    ].join('\n'),
  notation,
};
