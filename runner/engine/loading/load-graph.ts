/** What loads a file in one tree, found as it is asked for, since a proof asks about few files. */
import { posix } from 'node:path';
import { hasTestName, isTestPath } from '@/lib/domain/patch';
import type { Repository } from '@/runner/git/repository';
import { ALL_GUARDS, guardPattern, guardsOf } from '@/runner/ecosystems/all-guards';
import { remember } from '@/runner/job/remember';
import {
  CODE_EXTENSIONS,
  isCode,
  isLoadedByFolder,
  moduleName,
  modulePath,
  referenceTo,
  type Reference,
} from './references';

export interface Loader {
  path: string;
  by: Reference;
}

export interface Usage {
  /** Tests, or their helpers, load it. */
  byTests: boolean;
  /** The package offers it, or code that is no test loads it. */
  byProduct: boolean;
  /** A test that loads it is named after it. */
  isSubject: boolean;
}

/** A whole folder name, or a whole part of a file's: `goldenRatio.js` and `abTest/` are neither. */
const SUPPORT_NAME =
  /^_*(?:(?:test(?:ing)?|spec)[_-]?(?:utils?|helpers?|support|lib|kit|data|setup|common|fixtures?)|setup[_-]?tests?|fixtures?|mocks?|stubs|fakes)_*$/i;
const SUPPORT_DATA_NAME = /^(?:golden|snapshots?|expected)$/;
const TEST_LIBRARIES = ALL_GUARDS.flatMap(({ testLibraries }) => testLibraries ?? []);
const TEST_LIBRARY_NAMES = TEST_LIBRARIES.flatMap(({ names }) => names);
const TEST_CONFIGURATION = guardPattern('loadsTestHelpers');
/** These load tests' data without making it part of the product. */
export const TOOLING =
  /(?:^|\/)(?:scripts?|tools?|bench(?:marks?)?|examples?|docs?|\.[\w-]+)\/|\.(?:stories|bench|config)\.\w+$/;

const MAX_FILES_FOLLOWED = 40;

export const hasSupportName = (path: string) =>
  path.split(/[/.]/).some((part) => SUPPORT_NAME.test(part) || (!isCode(path) && SUPPORT_DATA_NAME.test(part)));

const subjectOf = (test: string) => moduleName(test).replace(/^test[_-]|[._-](?:test|spec)s?$|(?:Tests?|Spec)$/, '');

/** `dist/esm/a.js` is built from `src/a.ts`. */
const withoutBuildFolders = (path: string) =>
  modulePath(posix.normalize(path)).replace(/^(?:(?:src|lib|dist|build|out|esm|cjs)(?:\/|$))+/, '');

export class LoadGraph {
  private static readonly graphs = new WeakMap<Repository, Map<string, LoadGraph>>();
  readonly loadersOf = remember(Infinity, (path: string) => this.search(path));
  readonly files = remember(1, async () => new Set(await this.repository.listFiles(this.tree)));
  private readonly testLibraryLines = remember(1, () => this.linesWith(TEST_LIBRARY_NAMES, []));

  /** `tree` is the id of a commit or tree. That never changes, so all who ask about it share what has been found. */
  static of(repository: Repository, tree: string): LoadGraph {
    const known = LoadGraph.graphs.get(repository) ?? new Map<string, LoadGraph>();
    const graph = known.get(tree) ?? new LoadGraph(repository, tree);
    LoadGraph.graphs.set(repository, known.set(tree, graph));
    return graph;
  }

  private constructor(
    private readonly repository: Repository,
    private readonly tree: string,
  ) {}

  async textOf(path: string): Promise<string> {
    return (await this.repository.readFile(this.tree, path)) ?? '';
  }

  /** Whether the name or the imports suggest a helper or fixture. Only what loads the file can settle it. */
  async mayBeSupport(path: string): Promise<boolean> {
    if (hasSupportName(path)) return true;
    const lines = await this.testLibraryLines();
    return TEST_LIBRARIES.some(({ imported }) => imported.test(lines.get(path) ?? ''));
  }

  /** `asking` holds the files whose own usage waits for this answer, so that a cycle of imports ends. */
  async usageOf(path: string, asking: string[] = []): Promise<Usage> {
    const loaders = (await this.loadersOf(path)).filter((loader) => !asking.includes(loader.path));
    const usage = { byTests: false, byProduct: await this.isEntry(path), isSubject: await this.isSubject(path) };
    for (const loader of loaders) {
      if (usage.byProduct && usage.byTests) break;
      if (await this.belongsToTests(loader.path, [...asking, path])) {
        usage.byTests ||= loader.by !== 'folder' || hasSupportName(path);
      } else if (loader.by === 'path' || !isTestPath(path)) {
        // Only a whole path outweighs the name of a test: a bare word may mean something else.
        usage.byProduct ||= !TOOLING.test(loader.path);
      }
    }
    return usage;
  }

  /**
   * Whether some file that `isStart` picks loads any of the targets, directly or through files that `leadsOn` picks.
   * Gives up, with no, on a very wide graph.
   */
  async isReachedFrom(
    isStart: (path: string) => boolean,
    targets: string[],
    leadsOn: (path: string) => boolean = () => true,
  ): Promise<boolean> {
    const seen = new Set(targets);
    let left = MAX_FILES_FOLLOWED;
    for (const path of seen) {
      if (left-- === 0) break;
      for (const loader of await this.loadersOf(path)) {
        if (isStart(loader.path)) return true;
        if (leadsOn(loader.path)) seen.add(loader.path);
      }
    }
    return false;
  }

  private async belongsToTests(path: string, asking: string[]): Promise<boolean> {
    if (isTestPath(path) || TEST_CONFIGURATION.test(path)) return true;
    if (asking.length > 3 || !(await this.mayBeSupport(path))) return false;
    const { byTests, byProduct, isSubject } = await this.usageOf(path, asking);
    return byTests && !byProduct && !isSubject;
  }

  private async isSubject(path: string): Promise<boolean> {
    const name = moduleName(path);
    const isNamedAfter = (test: string) => hasTestName(test) && subjectOf(test) === name;
    if (!isCode(path) || !(await this.loadersOf(path)).some((loader) => isNamedAfter(loader.path))) return false;
    // `cart.test.js` is about `src/cart.js`, and not about `src/mocks/cart.js`.
    const isNamesake = (other: string) => isCode(other) && moduleName(other) === name && !hasSupportName(other);
    return !hasSupportName(path) || ![...(await this.files())].some(isNamesake);
  }

  private async isEntry(path: string): Promise<boolean> {
    const files = await this.files();
    for (const { manifest, pathsIn } of ALL_GUARDS.flatMap(({ entryPoints }) => entryPoints ?? [])) {
      let folder = posix.dirname(path);
      while (folder !== '.' && !files.has(`${folder}/${manifest}`)) folder = posix.dirname(folder);
      if (isTestPath(`${folder}/${manifest}`)) continue;
      const own = withoutBuildFolders(posix.relative(folder, path));
      const isOwn = (entry: string) => {
        const [offered = '', afterStar] = withoutBuildFolders(entry).split('*');
        return afterStar === undefined ? offered === own : offered !== '' && own.startsWith(offered);
      };
      if (pathsIn(await this.textOf(posix.join(folder, manifest))).some(isOwn)) return true;
    }
    return false;
  }

  /** The lines of each code file that hold any of the texts. */
  private async linesWith(texts: string[], flags: string[]): Promise<Map<string, string>> {
    const paths = CODE_EXTENSIONS.map((extension) => `*${extension}`);
    const lines = new Map<string, string>();
    for (const { file, text } of await this.repository.search(this.tree, texts, { flags, paths })) {
      lines.set(file, `${lines.get(file) ?? ''}${text}\n`);
    }
    return lines;
  }

  private async search(target: string): Promise<Loader[]> {
    const words = [moduleName(target), ...(isLoadedByFolder(target) ? [posix.basename(posix.dirname(target))] : [])];
    const lines = await this.linesWith(words, ['-w']);
    lines.delete(target);
    const loaders: Loader[] = [];
    for (const [path, matched] of lines) {
      const needsAll = guardsOf(path)?.modules?.partOfImport.test(matched);
      const text = needsAll ? await this.textOf(path) : matched;
      const by = referenceTo(target, { path, text }, await this.files());
      if (by) loaders.push({ path, by });
    }
    return loaders;
  }
}
