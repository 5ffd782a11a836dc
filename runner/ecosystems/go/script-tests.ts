import { posix } from 'node:path';
import { EXITED_WITH, type Caller, type ScriptRequest } from '../kit/reproduce/script-tests';
import { mostCommon, wordsOf } from '../kit/reproduce/source-text';

export async function goCallers({ workspace, title, files, shell }: ScriptRequest): Promise<Caller[]> {
  const sample = mostCommon(
    files.filter((file) => file.endsWith('_test.go')),
    posix.dirname,
  );
  const clause = sample && /^package \w+/m.exec((await workspace.repository.readFile(workspace.base, sample)) ?? '');
  if (!clause) return [];
  const words = wordsOf(title);
  const name = `TestRegression${words.map((word) => word.charAt(0).toUpperCase() + word.slice(1)).join('')}`;
  const script = `testdata/${words.join('-')}.reproducer.sh`;
  const content = `${clause[0]}

import (
	"os/exec"
	"testing"
)

func ${name}(t *testing.T) {
	command := exec.Command(${[...shell, script].map((word) => JSON.stringify(word)).join(', ')})
	if output, err := command.CombinedOutput(); err != nil {
		t.Fatalf("${EXITED_WITH} %d:\\n%s", command.ProcessState.ExitCode(), output)
	}
}
`;
  const folder = posix.dirname(sample);
  // Go would take a last word such as "windows" for the only system to build the file on.
  const path = posix.join(folder, `${words.join('_')}_regression_test.go`);
  return [{ path, name, content, scriptPath: posix.join(folder, script) }];
}
