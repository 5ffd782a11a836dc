import { posix } from 'node:path';
import pLimit from 'p-limit';
import { isDocPath, isTestPath, parsePatch, type PatchFile } from '@/lib/domain/patch';
import type { Workspace } from '@/runner/workspace/types';
import { guardPattern } from '@/runner/ecosystems/all-guards';

export interface Line {
  number: number;
  text: string;
}

/** What a patch does to one file. A rename is a removal and an addition. */
export interface Change extends Pick<PatchFile, 'path' | 'status' | 'newMode'> {
  /** Empty where the file is absent. */
  before: string;
  after: string;
  added: Line[];
  /** Set where what loads the file overrules its name. */
  loadedAs?: 'test' | 'source';
  /** Set where it stands for only the source, or only the tests, of a file with both: the file with this change alone. */
  alone?: string;
}

const GIT_PROCESSES = 8;

/** For a file that git takes for binary, which one NUL in a comment is enough for. */
function newLines(before: string, after: string): Line[] {
  const old = new Set(before.split('\n'));
  return after.split('\n').flatMap((text, index) => (old.has(text) ? [] : [{ number: index + 1, text }]));
}

async function toChange({ repository, base }: Workspace, tree: string, file: PatchFile): Promise<Change> {
  const { path, status, newMode } = file;
  const before = (status === 'added' ? null : await repository.readFile(base, path)) ?? '';
  const after = (status === 'removed' ? null : await repository.readFile(tree, path)) ?? '';
  const added = file.hunks
    .flatMap(({ lines }) => lines)
    .flatMap(({ kind, newLine, text }) => (kind === 'added' && newLine ? [{ number: newLine, text }] : []));
  return { path, status, newMode, before, after, added: file.binary ? newLines(before, after) : added };
}

/** Read from the trees and not from the patch's text, so that the guard sees exactly what git made of it. */
export async function readChanges(workspace: Workspace, tree: string): Promise<Change[]> {
  const limit = pLimit(GIT_PROCESSES);
  const files = parsePatch(await workspace.repository.diff(workspace.base, tree));
  return Promise.all(files.map((file) => limit(() => toChange(workspace, tree, file))));
}

const MANIFEST = guardPattern('manifests', /^[\w-]+[.-]lock(?:\.json|\.yaml|b)?$/);

export const isManifest = (path: string) => MANIFEST.test(posix.basename(path));

type Classified = Pick<Change, 'path' | 'loadedAs'>;

/** A test, or what belongs to tests: a helper, a fixture, a snapshot. */
export const isTest = ({ path, loadedAs }: Classified) => (loadedAs ? loadedAs === 'test' : isTestPath(path));

/** The project's own code: neither test nor documentation nor a list of dependencies. */
export const isSource = (change: Classified) => !isTest(change) && !isDocPath(change.path) && !isManifest(change.path);
