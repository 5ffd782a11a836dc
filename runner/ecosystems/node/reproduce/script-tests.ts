import { posix } from 'node:path';
import { quote } from './imports';
import { openProject } from './project';
import { builtinImport, frameworkImport, testNameOf, testOf } from './test-files';
import { testStyleOf } from './test-style';
import { wordsOf } from '@/runner/ecosystems/kit/reproduce/source-text';
import { EXITED_WITH, type Caller, type ScriptRequest } from '@/runner/ecosystems/kit/reproduce/script-tests';

export async function javascriptCallers({ workspace, title, shell }: ScriptRequest): Promise<Caller[]> {
  const project = await openProject(workspace);
  if (!project) return [];
  const style = await testStyleOf(project, title, undefined);
  const name = testNameOf(title);
  const script = `${wordsOf(title).join('-')}.reproducer.sh`;
  const [program = 'sh', ...flags] = shell;
  const load = (names: string, module: string) => builtinImport(style.esm, module, names);
  const test = (locate: string, head: string[] = []) => {
    const body = [
      ...head,
      `const script = ${locate};`,
      // With that variable, a test runner that the script starts would report to this one, and exit with 0.
      'const env = { ...process.env, NODE_TEST_CONTEXT: undefined };',
      `const run = spawnSync(${quote(program)}, [${[...flags.map(quote), 'script'].join(', ')}], { env, encoding: 'utf8' });`,
      `assert.ok(run.status === 0, \`${EXITED_WITH} \${run.status}:\\n\${run.stdout}\${run.stderr}\`);`,
    ];
    return testOf(style, name, `  ${body.join('\n  ')}`, workspace.config.timeouts.reproducer * 1000);
  };
  const common = [load('assert', 'assert'), load('{ spawnSync }', 'child_process')];
  const byFolder = { head: [...common, load('{ join }', 'path')], locate: `join(__dirname, ${quote(script)})` };
  const byUrl = {
    head: [...common, load('{ fileURLToPath }', 'url')],
    locate: `fileURLToPath(new URL(${quote(script)}, import.meta.url))`,
  };
  const beside = (path: string) => ({ path, name, scriptPath: posix.join(posix.dirname(path), script) });

  // Jest, and a compiler that turns imports into `require`, have no `import.meta`.
  const isCompiled = style.framework === null || style.framework === '@jest/globals';
  const ways = !style.esm ? [byFolder] : isCompiled ? [byFolder, byUrl] : [byUrl, byFolder];
  const files = ways.map(({ head, locate }) => ({
    ...beside(style.path),
    content: `${[...head, ...frameworkImport(style, '')].join('\n')}\n\n${test(locate)}`,
  }));
  // Some test commands name their one file.
  const { sample } = style;
  if (!sample || style.esm) return files;
  return [
    ...files,
    { ...beside(sample.path), content: `${sample.content.trimEnd()}\n\n${test(byFolder.locate, byFolder.head)}` },
  ];
}
