import type { Fallback, Sources } from '@/runner/ecosystems/kit/project/capability';
import { ciInstallLines } from '@/runner/ecosystems/kit/project/ci-install-lines';
import { asObject } from '@/runner/ecosystems/kit/project/manifests';
import { quote } from '@/runner/sandbox/shell';
import type { PackageManager } from './package-managers';

const SCRIPT_FAILED =
  /(?:error|ERR!) command (?:failed|sh)|ELIFECYCLE|Command failed|Exit code: \d|couldn't be built|script from .* exited|IGNORED_BUILDS/;
const STALE_LOCK =
  /are in sync|OUTDATED_LOCKFILE|LOCKFILE_(?:CONFIG_MISMATCH|BREAKING)|lockfile (?:needs to be updated|would have been modified|had changes)|NO_LOCKFILE/i;
const DOWNLOAD_FAILED = /\bgit(?:hub|lab)?\b|ENOTFOUND|EAI_AGAIN|ECONNREFUSED|\b404\b/;
const NOT_FROM_REGISTRY = /^(?:git[+:]|github:|gitlab:|bitbucket:|https?:|\w[\w.-]*\/[\w.-]+(?:#.*)?$)/;
/** Runners, assertions, and what compiles the code for them. */
const TEST_TOOL =
  /jest|vitest|mocha|jasmine|chai|sinon|babel|^(?:ava|tape?|uvu|should|expect|nyc|c8|typescript|tsx|ts-node|esbuild|cross-env|@swc\/.*|@types\/node)$/;

const NO_SCRIPTS = 'Install scripts did not all run, so a dependency may lack what it builds or downloads.';
const NO_LOCK = 'The versions may differ from those of the lock file.';

/** In the order of how little each gives up. */
export async function nodeFallbacks(
  { sources, manifest }: { sources: Sources; manifest: Record<string, unknown> },
  { name, install, tool, unfrozen, noScripts }: PackageManager,
  day: string,
): Promise<Fallback[]> {
  const ciLine = new RegExp(`^${name} (?:ci|install|i)(?: +--?[\\w=-]+)*$`);
  // Without the development dependencies, the tests could not run.
  const ci = (await ciInstallLines(sources, ciLine))
    .flat()
    .filter((line) => !/prod|omit|only|global|-g\b|dry/.test(line));
  const npm = `${tool}npm install --no-package-lock --force --before=${day}T23:59:59Z`;
  const rebuild = name === 'npm' || name === 'pnpm' ? ` && { ${name} rebuild || true; }` : '';
  const development = Object.entries(asObject(manifest.devDependencies));
  /** Only the set-up's own copy of the manifest changes. */
  const without = (dropped: [string, unknown][], { command, ...rest }: Fallback): Fallback[] => {
    const keys = dropped.map(([one]) => quote(`devDependencies[${one}]`));
    return keys.length > 0 ? [{ ...rest, command: `npm pkg delete ${keys.join(' ')} && ${command}` }] : [];
  };
  const fromElsewhere = development.filter(([, range]) => NOT_FROM_REGISTRY.test(String(range)));
  return [
    { when: /The engine "\w+" is incompatible/, command: `${tool}yarn config set ignore-engines true && ${install}` },
    ...ci.map((line) => ({ command: tool + line })),
    { when: STALE_LOCK, command: tool + unfrozen, caveat: NO_LOCK },
    { when: SCRIPT_FAILED, command: `${tool}${unfrozen} ${noScripts}${rebuild}`, caveat: NO_SCRIPTS },
    ...without(fromElsewhere, {
      when: DOWNLOAD_FAILED,
      command: tool + unfrozen,
      caveat: 'The development dependencies that come from git or a URL are left out.',
    }),
    { command: npm, caveat: 'The versions are the newest of the commit’s day.' },
    ...without(
      development.filter(([one]) => !TEST_TOOL.test(one) || fromElsewhere.some(([other]) => other === one)),
      {
        command: `${npm} --ignore-scripts`,
        caveat: `Only the runtime dependencies and the test tools are installed. ${NO_SCRIPTS}`,
      },
    ),
  ];
}
