import { posix } from 'node:path';
import { EXITED_WITH, type Caller, type ScriptRequest } from '../kit/reproduce/script-tests';
import { wordsOf } from '../kit/reproduce/source-text';

/** An integration test, in each package that could hold it: first those that have such tests. */
export async function rustCallers({ workspace, title, files, shell }: ScriptRequest): Promise<Caller[]> {
  const { repository, base } = workspace;
  const folders: string[] = [];
  for (const path of files.filter((file) => posix.basename(file) === 'Cargo.toml')) {
    const isPackage = /^\[package\]/m.test((await repository.readFile(base, path)) ?? '');
    if (isPackage) folders.push(posix.join(posix.dirname(path), 'tests'));
  }
  const testsIn = (folder: string) => files.filter((file) => posix.dirname(file) === folder).length;
  const words = wordsOf(title);
  const name = `regression_${words.join('_')}`;
  const script = `${words.join('-')}.reproducer.sh`;
  const [program, ...flags] = shell.map((word) => JSON.stringify(word));
  const content = `use std::process::Command;

#[test]
fn ${name}() {
    let script = "tests/${script}";
    let mut command = Command::new(${program});
    let run = command${flags.map((flag) => `.arg(${flag})`).join('')}.arg(script).output().unwrap();
    assert!(
        run.status.success(),
        "${EXITED_WITH} {}:\\n{}{}",
        run.status.code().unwrap_or(-1),
        String::from_utf8_lossy(&run.stdout),
        String::from_utf8_lossy(&run.stderr)
    );
}
`;
  return folders
    .toSorted((a, b) => testsIn(b) - testsIn(a) || a.length - b.length)
    .slice(0, 2)
    .map((folder) => ({ path: `${folder}/${name}.rs`, name, content, scriptPath: `${folder}/${script}` }));
}
