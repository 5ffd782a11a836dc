/** Controls decide how a project is checked. A patch may not change them, and if it does, that takes no effect. */
import { posix } from 'node:path';
import { isTestPath } from '@/lib/domain/patch';
import type { Workspace } from '@/runner/workspace/types';
import type { Change } from '../changes/changes';
import { reachedScripts, restorePackageJson, restoreSections, scriptsOf, type Restored } from '../changes/manifests';

export interface ControlChange {
  path: string;
  /** Finishes the sentence "The patch changes …". */
  what: string;
  /** The file with the patch's other changes kept, or null if all of it is a control. */
  restored: string | null;
}

const CONTROL_FILES: readonly (readonly [RegExp, string])[] = [
  [/(?:^|\/)\.(?:inquest\.ya?ml|rp\.yml)$/, 'how Inquest checks the project'],
  [/^\.(?:github\/(?:workflows|actions)|circleci|buildkite|ci|husky|gitlab\/ci|woodpecker)\//, 'the CI set-up'],
  [
    /^(?:\.(?:gitlab-ci|travis|drone)|\.?appveyor|(?:azure|bitbucket)-pipelines)\.ya?ml$|^Jenkinsfile$/,
    'the CI set-up',
  ],
  [
    /(?:^|\/)(?:(?:jest|vitest|ava|playwright|cypress|karma|node)(?:\.[\w-]+)?\.(?:config|conf|workspace|setup)\.\w+|\.(?:mocha|tap|nyc|c8|coverage)rc(?:\.\w+)?|mocha\.opts|\.?pytest\.(?:ini|toml)|tox\.ini|noxfile\.py|phpunit\.xml(?:\.dist)?|\.rspec)$/,
    'the configuration of the tests',
  ],
  [
    /(?:^|\/)(?:eslint\.config\.\w+|\.eslint(?:rc(?:\.\w+)?|ignore)|biome\.jsonc?|\.prettierignore|\.?ruff\.toml|\.flake8|\.?pylintrc|\.?mypy\.ini|pyrightconfig\.json)$/,
    'the configuration of the lint or type checks',
  ],
  [/(?:^|\/)(?:\.npmrc|\.yarnrc(?:\.yml)?|\.pnpmfile\.cjs|pnpm-workspace\.yaml|turbo\.json)$/, 'how commands are run'],
  [/(?:^|\/)(?:node_modules|site-packages|\.venv)(?:\/|$)/, 'an installed dependency'],
  [/(?:^|\/)(?:site|user)customize\.py$|^(?:src\/)?(?:_?pytest|unittest)(?:\.py$|\/)/, 'how Python starts the tests'],
];

const STARTS_A_SCRIPT = /^(?:(?:ba|z)?sh|node|tsx|python3?|-r|-c|--(?:require|import|config|loader)|&&|;|\|\|)$/;
const TOOLING = /(?:^|\/)(?:scripts?|tools?|ci)\/|\.sh$|(?:test|check|lint|config|setup)[^/]*$/i;

/** Whether a command line runs the file, as opposed to naming it as something to check. */
function runsFile(commandLines: string[], path: string): boolean {
  if (!TOOLING.test(path) || (isTestPath(path) && !/(?:^|\/)scripts\//.test(path))) return false;
  return commandLines.some((line) =>
    line.split(/[\s='"]+/).some((word, at, words) => {
      const named = word !== '' && `/${path}`.endsWith(`/${posix.normalize(word)}`);
      return named && (at === 0 || STARTS_A_SCRIPT.test(words[at - 1] ?? ''));
    }),
  );
}

function wholeControl({ path, before, after }: Change, commandLines: string[], typed: boolean): string | null {
  const known = CONTROL_FILES.find(([pattern]) => pattern.test(path))?.[1];
  if (known) return known;
  const name = posix.basename(path);
  if (/^vite\.config\./.test(name) && /\btest["']?\s{0,9}:/.test(before + after))
    return 'the configuration of the tests';
  if (/^tsconfig.*\.json$/.test(name) && typed) return 'the configuration of the lint or type checks';
  const viaMake = /^(?:GNU)?makefile$/i.test(name) && commandLines.some((line) => /\bmake\b/.test(line));
  return viaMake || runsFile(commandLines, path) ? 'a script that the project’s commands run' : null;
}

function partialControl(change: Change, commandLines: string[]): Restored | null {
  const name = posix.basename(change.path);
  if (name === 'package.json') return restorePackageJson(change, commandLines);
  return name === 'pyproject.toml' || name === 'setup.cfg' ? restoreSections(change) : null;
}

export async function findControlChanges(workspace: Workspace, changes: Change[]): Promise<ControlChange[]> {
  const { config, repository, base } = workspace;
  const scripts = scriptsOf((await repository.readFile(base, posix.join(config.workdir, 'package.json'))) ?? '');
  const withScripts = (commands: (string | undefined)[]) => {
    const lines = commands.filter((command) => command !== undefined);
    return [...lines, ...reachedScripts(scripts, lines).map((name) => scripts[name] ?? '')];
  };
  const checking = withScripts([config.test, config.smoke, config.lint, config.typecheck]);
  const all = [...checking, ...withScripts([config.setup, config.build])];
  const typed = Boolean(config.typecheck) || checking.some((line) => /\btsc\b/.test(line));
  return changes.flatMap((change): ControlChange[] => {
    const what = wholeControl(change, checking, typed);
    if (what) return [{ path: change.path, what, restored: null }];
    const part = partialControl(change, all);
    return part ? [{ path: change.path, what: part.names.join(', '), restored: part.text }] : [];
  });
}
