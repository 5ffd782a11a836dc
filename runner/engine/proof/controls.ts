/** Controls decide how a project is checked. A patch may not change them, and if it does, that takes no effect. */
import { posix } from 'node:path';
import { isTestPath } from '@/lib/domain/patch';
import type { Workspace } from '@/runner/workspace/types';
import { ALL_GUARDS, guardPattern } from '@/runner/ecosystems/all-guards';
import { CONTROLS, type Checking } from '@/runner/ecosystems/kit/guards/diff';
import { readPackageScripts } from '../suite/package-scripts';
import type { Change } from '../changes/changes';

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
  ...(Object.keys(CONTROLS) as (keyof typeof CONTROLS)[]).flatMap((kind) =>
    ALL_GUARDS.flatMap(({ controlFiles }) => controlFiles?.[kind] ?? []).map(
      (files) => [files, CONTROLS[kind]] as const,
    ),
  ),
];

const STARTS_A_SCRIPT = guardPattern('interpreters', /^(?:(?:ba|z)?sh|-r|-c|--(?:require|config)|&&|;|\|\|)$/);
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

function wholeControl(change: Change, checking: Checking): string | null {
  return (
    CONTROL_FILES.find(([pattern]) => pattern.test(change.path))?.[1] ??
    ALL_GUARDS.map((guards) => guards.controlOf?.(change, checking)).find(Boolean) ??
    (runsFile(checking.commandLines, change.path) ? CONTROLS.scripts : null)
  );
}

export async function findControlChanges(workspace: Workspace, changes: Change[]): Promise<ControlChange[]> {
  const { config, repository, base } = workspace;
  const scripts = await readPackageScripts(config.workdir, (path) => repository.readFile(base, path));
  const withScripts = (commands: (string | undefined)[]) => {
    const lines = commands.filter((command) => command !== undefined);
    return [...lines, ...(scripts?.reachedFrom(lines).map((name) => scripts.commands[name] ?? '') ?? [])];
  };
  const commandLines = withScripts([config.test, config.smoke, config.lint, config.typecheck]);
  const all = [...commandLines, ...withScripts([config.setup, config.build])];
  return changes.flatMap((change): ControlChange[] => {
    const what = wholeControl(change, { commandLines, hasTypecheck: Boolean(config.typecheck) });
    if (what) return [{ path: change.path, what, restored: null }];
    const part = ALL_GUARDS.map((guards) => guards.restoreControls?.(change, all)).find(Boolean);
    return part ? [{ path: change.path, what: part.names.join(', '), restored: part.text }] : [];
  });
}
