import { isUtf8 } from 'node:buffer';
import { randomUUID } from 'node:crypto';
import { rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { decodeText } from '@/lib/domain/text/decode-text';
import { fitPatch, parsePatch } from '@/lib/domain/patch';
import { localGit, type JobRepository } from './job-repository';
import { listTree, readBlob } from './read-tree';
import { pushBranch, type Remote } from './remote';
import type { Repository } from './repository';
import { gitReason } from './run-git';
import { remember } from '../job/remember';

/** A job reads the same few trees, and checks out the same few patches, over and over. */
const REMEMBERED = { trees: 4, files: 256, patches: 16 };

export function openRepository(repository: JobRepository, remote: Remote): Repository {
  const git: Repository['git'] = async (args, options) => (await localGit(repository, args, options)).toString();
  const filesOf = remember(REMEMBERED.trees, (tree: string) => listTree(repository, tree));

  /** The tree that results from changing a throwaway index of `base`. */
  async function changeTree(base: string, change: (env: Record<string, string>) => Promise<unknown>): Promise<string> {
    const env = { GIT_INDEX_FILE: join(repository.path, `index-${randomUUID()}`) };
    try {
      await git(['read-tree', '--end-of-options', base], { env });
      await change(env);
      return (await git(['write-tree'], { env })).trim();
    } finally {
      await rm(env.GIT_INDEX_FILE, { force: true });
    }
  }

  return {
    git,

    readFile: remember(REMEMBERED.files, async (commit: string, path: string) => {
      const content = await readBlob(repository, `${commit}:${path}`);
      return content && (isUtf8(content) ? content.toString() : decodeText(content));
    }),

    listFiles: async (commit) => [...(await filesOf(commit)).keys()],

    applyPatch: remember(REMEMBERED.patches, async (base: string, patch: string) => {
      let problem: string | undefined;
      for await (const input of readingsOf(patch, (path) => readBlob(repository, `${base}:${path}`))) {
        try {
          return {
            tree: await changeTree(base, (env) => git(['apply', '--cached', '--whitespace=nowarn'], { env, input })),
          };
        } catch (error) {
          problem ??= gitReason(error);
        }
      }
      return { problem: problem ?? 'the patch is empty' };
    }),

    async writeTree(base, files) {
      const existing = await filesOf(base);
      const absent = '0'.repeat(repository.objectFormat === 'sha1' ? 40 : 64);
      let input = '';
      for (const [path, content] of Object.entries(files)) {
        if (path.split('/').some((part) => /^(?:\.{0,2}|\.git)$/i.test(part))) {
          throw new Error(`"${path}" is not a path inside the repository.`);
        }
        const blob = content === null ? null : await git(['hash-object', '-w', '--stdin'], { input: content });
        input += `${blob ? `${existing.get(path)?.mode ?? '100644'} ${blob.trim()}` : `0 ${absent}`}\t${path}\0`;
      }
      return changeTree(base, (env) => git(['update-index', '-z', '--index-info'], { env, input }));
    },

    diff: (from, to, paths = []) => diffTrees(repository, from, to, paths),

    async changedPaths(from, to, flags = []) {
      return (await git(['diff-tree', '-r', '-z', '--name-only', ...flags, from, to])).split('\0').filter(Boolean);
    },

    async search(tree, texts, { flags = [], paths = [] } = {}) {
      if (texts.length === 0) return [];
      const patterns = texts.flatMap((text) => ['-e', text]);
      // Git fails when nothing matches.
      const output = await git(['grep', '-InzF', '--no-color', ...flags, ...patterns, tree, '--', ...paths]).catch(
        () => '',
      );
      return output.split('\n').flatMap((row) => {
        const [name, line, text] = row.split('\0');
        return name && text !== undefined ? [{ file: name.slice(tree.length + 1), line: Number(line), text }] : [];
      });
    },

    async push(commit, branch) {
      const sha = await git(['rev-parse', '--verify', '--end-of-options', `${commit}^{commit}`]);
      await pushBranch(repository, remote, sha.trim(), branch);
    },
  };
}

/** Editors and forms add a byte-order mark, drop the last line end, change every line end, and trim or pad lines. */
async function* readingsOf(patch: string, read: (path: string) => Promise<Buffer | null>): AsyncGenerator<string> {
  const text = patch.trimStart();
  if (text === '') return;
  const ended = text.endsWith('\n') ? text : `${text}\n`;
  const unix = ended.replaceAll('\r\n', '\n');
  yield* new Set([ended, unix]);
  const contents = new Map<string, string>();
  for (const { oldPath } of parsePatch(unix)) {
    if (oldPath) contents.set(oldPath, (await read(oldPath))?.toString() ?? '');
  }
  const fitted = fitPatch(unix, contents);
  if (fitted && fitted !== unix) yield fitted;
}

/** A patch travels as text, so a file that is not UTF-8 goes as a binary patch, which keeps its bytes. */
async function diffTrees(repository: JobRepository, from: string, to: string, paths: string[]): Promise<string> {
  const args = [
    '--literal-pathspecs',
    'diff',
    '--binary',
    '--no-renames',
    '--end-of-options',
    from,
    to,
    '--',
    ...paths,
  ];
  const patch = await localGit(repository, args);
  if (isUtf8(patch) && !patch.includes(0)) return patch.toString();

  const attributes = join(repository.path, `attributes-${randomUUID()}`);
  await writeFile(attributes, '* binary\n');
  const asBinary = splitByFile(await localGit(repository, ['-c', `core.attributesFile=${attributes}`, ...args]));
  return splitByFile(patch)
    .map((section, index) => String(isUtf8(section) && !section.includes(0) ? section : asBinary[index]))
    .join('');
}

const splitByFile = (patch: Buffer) =>
  patch
    .toString('latin1')
    .split(/(?<=\n)(?=diff --git )/)
    .map((section) => Buffer.from(section, 'latin1'));
