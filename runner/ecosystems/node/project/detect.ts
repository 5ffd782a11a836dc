import type { Detection, Sources } from '@/runner/ecosystems/kit/project/capability';
import { asObject, parseObject } from '@/runner/ecosystems/kit/project/manifests';
import { nodeFallbacks } from './fallbacks';
import { NPM_WITHOUT_LOCK, packageManagerOf, type PackageManager } from './package-managers';

interface Package {
  sources: Sources;
  manifest: Record<string, unknown>;
  scripts: Record<string, string>;
  hasDependencies: boolean;
  isWorkspaceRoot: boolean;
}

const DEPENDENCY_LISTS = ['dependencies', 'devDependencies', 'optionalDependencies', 'peerDependencies'];
const PLACEHOLDER = /no test specified|^\s*(?:exit \d|true|echo [^&|;]*)?\s*$/;
const INSTALLS_HOOKS = /husky|lefthook|git-hooks|hooksPath|patch-package/;
const TEST_FILE = /(?:^|\/)test\/.*\.[cm]?js$|[.-]test\.[cm]?js$|^test\.[cm]?js$/;
const TEST_RUNNERS: [name: string, pattern: RegExp][] = [
  ['Vitest', /\bvitest\b/],
  ['Jest', /\bjest\b|react-scripts/],
  ['Mocha', /\b_?mocha\b/],
  ['node:test', /\b(?:node|tsx)\b[^&|;]* --test\b/],
  ['AVA', /\bava\b/],
  ['Jasmine', /\bjasmine\b/],
  ['TAP', /\btape?\b/],
  ['bun test', /\bbun test\b/],
  ['Playwright', /\bplaywright test\b/],
];

async function readPackage(sources: Sources): Promise<Package> {
  const manifest = parseObject(await sources.read('package.json'));
  const scripts = Object.entries(asObject(manifest.scripts)).filter(
    (entry): entry is [string, string] => typeof entry[1] === 'string' && !PLACEHOLDER.test(entry[1]),
  );
  return {
    sources,
    manifest,
    scripts: Object.fromEntries(scripts),
    hasDependencies: DEPENDENCY_LISTS.some((list) => Object.keys(asObject(manifest[list])).length > 0),
    isWorkspaceRoot: manifest.workspaces !== undefined || sources.has('pnpm-workspace.yaml'),
  };
}

/** Where dependencies are installed: at the root of the workspace that the package belongs to, if there is one. */
async function findInstallRoot(own: Package): Promise<{ root: Package; prefix: string }> {
  const standsAlone = own.isWorkspaceRoot || (await packageManagerOf(own.sources, own.manifest)) !== NPM_WITHOUT_LOCK;
  let up = '..';
  for (let sources = own.sources.parent(); sources && !standsAlone; sources = sources.parent(), up += '/..') {
    const root = await readPackage(sources);
    if (root.isWorkspaceRoot) return { root, prefix: `cd ${up} && ` };
  }
  return { root: own, prefix: '' };
}

/** The package's own script, or else that of each of its workspace's packages. */
async function scriptCommand(pkg: Package, manager: PackageManager, names: string[]): Promise<string | undefined> {
  const own = names.find((name) => name in pkg.scripts);
  if (own) return own === 'test' && manager.name !== 'bun' ? `${manager.name} test` : `${manager.name} run ${own}`;
  const members = await membersOf(pkg);
  const shared = names.find((name) => members.some((member) => name in member.scripts));
  return shared && manager.runInEach(shared);
}

/** Enough to tell what a workspace's packages have in common, without reading hundreds. */
const MAX_MEMBERS = 12;

async function membersOf({ sources, isWorkspaceRoot }: Package): Promise<Package[]> {
  const paths = isWorkspaceRoot ? sources.files.filter((path) => /^(?:[^/]+\/){1,3}package\.json$/.test(path)) : [];
  const manifestAt = (path: string): Sources => ({ ...sources, read: () => sources.read(path) });
  return Promise.all(paths.slice(0, MAX_MEMBERS).map((path) => readPackage(manifestAt(path))));
}

/** Of scripts such as `build:cjs` and `build:docs`, those that name the folder of an entry which is not committed. */
function scriptsForEntry({ sources, manifest, scripts }: Package): string[] {
  const folder = /^(?:\.\/)?([\w-]+)\//.exec(String(manifest.main))?.[1];
  if (!folder || sources.files.some((path) => path.startsWith(`${folder}/`))) return [];
  return Object.entries(scripts).flatMap(([name, script]) =>
    /^(?:build|compile)[:-]/.test(name) && !/\bwatch\b/.test(name + script) && script.split(/[^\w-]/).includes(folder)
      ? [name]
      : [],
  );
}

/** What install scripts build is not kept with the dependencies, so with no build script they are the build. */
function buildScripts(pkg: Package): string[] {
  const { scripts } = pkg;
  const installScripts = ['prepare', 'postinstall'].filter((name) => !INSTALLS_HOOKS.test(scripts[name] ?? ''));
  return ['build', 'compile', ...installScripts.filter((name) => name in scripts), ...scriptsForEntry(pkg)];
}

/** An entry that is built and committed would run in place of the source, and hide what a patch or a commit changed. */
function runsCommittedBuild({ sources, manifest }: Package): boolean {
  const entries = JSON.stringify([manifest.main, manifest.exports]).match(/(?<="(?:\.\/)?)\w[^"]*(?=")/g) ?? [];
  const hasSourceFolder = sources.files.some((path) => path.startsWith('src/'));
  const isBuilt = (path: string) => /^(?:dist|build|out)\//.test(path) || (hasSourceFolder && !path.startsWith('src/'));
  return entries.some(
    (path) =>
      !path.endsWith('.json') && isBuilt(path) && ['', '.js', '/index.js'].some((end) => sources.has(path + end)),
  );
}

function testRunnerOf(packages: Package[]): string | null {
  const scripts = packages.flatMap((pkg) => Object.entries(pkg.scripts));
  const clues = [
    scripts.filter(([name]) => name === 'test').map(([, script]) => script),
    scripts.filter(([name]) => name.includes('test')).map(([, script]) => script),
  ];
  const found = clues.map((lines) => TEST_RUNNERS.find(([, pattern]) => pattern.test(lines.join(';')))?.[0]);
  return found.find(Boolean) ?? null;
}

/** A test script that was told to watch would never end. Gives it without that, or null if it does not watch. */
function withoutWatching(script = ''): string | null {
  const once = script
    .replace(/\bvitest (?:watch|dev)\b/g, 'vitest run')
    .replace(/ --watch(?:All)?(?:=true)?(?= |$)/g, '')
    .replace(/(\b(?:vitest|mocha|ava)\b[^&|;]*) -w(?= |$)/g, '$1');
  return once === script ? null : `CI=true ${once}`;
}

export async function detectNode(sources: Sources): Promise<Detection | null> {
  const hasTestFiles = sources.files.some((path) => TEST_FILE.test(path) && !path.includes('node_modules/'));
  const own = await readPackage(sources);
  const { root, prefix } = await findInstallRoot(own);
  const needsInstall = root.isWorkspaceRoot || root.hasDependencies;
  const manager = needsInstall ? await packageManagerOf(root.sources, root.manifest) : NPM_WITHOUT_LOCK;

  const script = await scriptCommand(own, manager, ['test']);
  const builtIn = !script && hasTestFiles && (await usesNodeTest(sources));
  if (!sources.has('package.json') && !builtIn) return null;
  // From the workspace's root, since a package's tests need the packages beside it built too.
  const build = await scriptCommand(root, manager, buildScripts(root));
  const watches = /react-scripts|craco/.test(own.scripts.test ?? '');
  return {
    testRunner: builtIn ? 'node:test' : script ? testRunnerOf([own, ...(await membersOf(own))]) : null,
    ...(needsInstall && {
      fallbacks: async (day) =>
        (await nodeFallbacks(root, manager, day)).map((way) => ({ ...way, command: prefix + way.command })),
    }),
    ...(build && { runsFromSource: !runsCommittedBuild(own) }),
    commands: {
      setup: needsInstall ? prefix + manager.install : undefined,
      build: build && prefix + build,
      test: builtIn ? 'node --test' : (withoutWatching(own.scripts.test) ?? (watches ? `CI=true ${script}` : script)),
      lint: await scriptCommand(own, manager, ['lint']),
      typecheck: await scriptCommand(own, manager, ['typecheck', 'type-check', 'check-types', 'check:types', 'tsc']),
    },
  };
}

async function usesNodeTest(sources: Sources): Promise<boolean> {
  const samples = sources.files.filter((path) => TEST_FILE.test(path)).slice(0, 3);
  return (await Promise.all(samples.map(sources.read))).some((text) => text.includes('node:test'));
}
