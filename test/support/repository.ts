import { execFileSync } from 'node:child_process';
import { chmodSync, mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';

/** Null removes a file. One that starts with `#!` is made executable. */
export type Files = Record<string, string | Buffer | null>;

const GIT_ENV = {
  PATH: process.env.PATH,
  GIT_CONFIG_NOSYSTEM: '1',
  GIT_AUTHOR_NAME: 'Test Author',
  GIT_AUTHOR_EMAIL: 'author@example.com',
  GIT_COMMITTER_NAME: 'Test Author',
  GIT_COMMITTER_EMAIL: 'author@example.com',
};

// Vitest refuses to be imported by a plain script, and these helpers serve those too.
const vitest = process.env.VITEST ? await import('vitest') : null;
const outsideTests: string[] = [];
const remove = (folder: string) => rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
export const removeFoldersOutsideTests = () => outsideTests.splice(0).forEach(remove);
process.once('exit', removeFoldersOutsideTests);

/** An empty folder that goes when the test ends or, outside a test, when the file or the process does. */
export function temporaryFolder(name = 'inquest-test-'): string {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), name)));
  try {
    if (!vitest) throw new Error('Not in a test.');
    vitest.onTestFinished(() => remove(folder));
  } catch {
    outsideTests.push(folder);
  }
  return folder;
}

/** A real git repository on the branch `main`, with no commit yet. Its methods are synchronous. */
export function createRepository(path = temporaryFolder('inquest-repository-')) {
  const run = (args: string[], { input, env }: { input?: string | Buffer; env?: object } = {}) =>
    execFileSync('git', args, {
      cwd: path,
      env: { NODE_ENV: 'test', ...GIT_ENV, ...env },
      input,
      encoding: 'utf8',
      stdio: 'pipe',
    });
  /** Gives git's output, trimmed. */
  const git = (...args: string[]) => run(args).trim();
  const isScript = (content: string | Buffer) => content.toString().startsWith('#!');
  mkdirSync(path, { recursive: true });
  git('init', '--quiet', '--initial-branch=main', '--template=');

  return {
    path,
    git,

    /** Gives the new commit's id. */
    commit(message: string, files: Files = {}): string {
      for (const [name, content] of Object.entries(files)) {
        const file = join(path, name);
        if (content === null) rmSync(file, { force: true });
        else {
          mkdirSync(dirname(file), { recursive: true });
          writeFileSync(file, content);
          if (isScript(content)) chmodSync(file, 0o755);
        }
      }
      git('add', '--all');
      git('commit', '--quiet', '--allow-empty', '--message', message);
      return git('rev-parse', 'HEAD');
    },

    /** The diff that would make these changes to HEAD, which stays as it is. */
    patchFor(files: Files): string {
      const env = { GIT_INDEX_FILE: join(path, '.git/patch-index') };
      run(['read-tree', 'HEAD'], { env });
      for (const [name, content] of Object.entries(files)) {
        if (content === null) run(['update-index', '--force-remove', '--', name], { env });
        else {
          const blob = run(['hash-object', '-w', '--stdin'], { input: content }).trim();
          run(['update-index', '--add', '--cacheinfo', isScript(content) ? '100755' : '100644', blob, name], { env });
        }
      }
      return run(['diff', '--cached', '--binary', '--no-renames', 'HEAD'], { env });
    },
  };
}

export type TestRepository = ReturnType<typeof createRepository>;
