import type { ReproduceLanguage } from '@/runner/ecosystems/kit/reproduce/capability';
import { examplesOf } from '@/runner/ecosystems/kit/reproduce/compiled/example';
import { filesInReport } from '@/runner/ecosystems/kit/reproduce/compiled/report-files';
import { dialectWith } from './dialect';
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
    const files = filesInReport(reportText);
    return {
      projectImport: () => (library ? `import "${library.path}"` : ''),
      read: (code) =>
        readPrograms(project, code, files).flatMap(({ program, test }) =>
          examplesOf(TAG, dialectWith(test), [program], reportText),
        ),
    };
  },
  notation,
};
