import type { ReproduceLanguage } from '@/runner/ecosystems/kit/reproduce/capability';
import { examplesOf } from '@/runner/ecosystems/kit/reproduce/compiled/example';
import { inputNameIn } from '@/runner/ecosystems/kit/reproduce/compiled/probe';
import { dialectWith, quote } from './dialect';
import { notation, plainOutput } from './notation';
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
      missingNames: {
        definitions: async () => [],
        isWrongGuess: () => false,
        asInput(error, text) {
          const name = inputNameIn(/^undefined: (\w+)$/, error);
          const isBytes = new RegExp(String.raw`(?:Unmarshal\w*|Bytes|bytes\.\w+)\(${name}\b`).test(reportText);
          return name && `var ${name} = ${isBytes ? `[]byte(${quote(text)})` : quote(text)}`;
        },
      },
    };
  },
  writeFile: (variable, name, text) =>
    [
      `${variable} := filepath.Join(os.TempDir(), fmt.Sprint(os.Getpid(), ${quote(name)}))`,
      `_ = os.WriteFile(${variable}, []byte(${quote(text)}), 0o600)`,
      `defer os.Remove(${variable})`,
    ].join('\n'),
  notation,
  plainOutput,
};
