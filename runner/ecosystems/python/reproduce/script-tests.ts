import { posix } from 'node:path';
import { oneLine } from '@/lib/domain/text/clip';
import { openProject } from './project';
import { testStyleOf } from './test-files';
import { EXITED_WITH, type Caller, type ScriptRequest } from '@/runner/ecosystems/kit/reproduce/script-tests';

export async function pythonCallers({ workspace, title, shell }: ScriptRequest): Promise<Caller[]> {
  const project = await openProject(workspace);
  if (!project) return [];
  const { path, name, style, indent, define } = await testStyleOf(project, title);
  const script = `${posix.basename(path, '.py').replace(/^test_|_test$/g, '')}.reproducer.sh`;
  const body = [
    `# ${oneLine(title)}`,
    `script = Path(__file__).with_name("${script}")`,
    `run = subprocess.run([${shell.map((word) => JSON.stringify(word)).join(', ')}, script], capture_output=True, text=True)`,
    `said = f"${EXITED_WITH} {run.returncode}:\\n{run.stdout}{run.stderr}"`,
    style === 'unittest' ? 'self.assertEqual(run.returncode, 0, said)' : 'assert run.returncode == 0, said',
  ];
  const head = ['import subprocess', ...(style === 'unittest' ? ['import unittest'] : []), 'from pathlib import Path'];
  const content = `${head.join('\n')}\n\n\n${define(body.map((line) => indent + line).join('\n'))}\n`;
  return [{ path, name, content, scriptPath: posix.join(posix.dirname(path), script) }];
}
