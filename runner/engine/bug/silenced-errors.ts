/** A script that catches its errors, or captures those of a program, hides what would show that it is broken. */
import type { Run } from '@/lib/contracts/evidence';
import { controlProblem } from '@/lib/domain/investigation/not-the-bug/control';
import { toolErrorsIn } from '@/lib/domain/investigation/not-the-bug/tool-errors';
import { isReported } from '@/lib/domain/investigation/not-the-bug/unrelated-error';
import { withoutEscapes } from '@/lib/domain/text/clean-log';
import { parseJson } from '@/lib/domain/text/parse-json';
import { guardPattern } from '@/runner/ecosystems/all-guards';
import type { Frame } from '@/runner/ecosystems/kit/stack-frames/capability';
import { rootsOf, tracerPrograms, withPreload } from '@/runner/workspace/preload';
import type { Checkout, Workspace } from '@/runner/workspace/types';
import { parseStackTraces } from '../stack-traces';
import { runWithoutProject } from './control-run';
import { inlinePrograms } from './inline-programs';
import { onBase, runReproducer, type Reproducer } from './run-reproducer';

const REDIRECTS_ERRORS = / 2> ?(?:\/dev\/null|&1)/g;
const MAY_HIDE = guardPattern('reachesOut', / 2>|&>|\b(?:catch|except)\b/);
const LOG = 'errors';

export interface NotedError {
  trace: string;
  frames: Frame[];
  /** Whether the project's code raised it, or called the code that did. */
  inProject: boolean;
}

const unredirected = (script: string) => script.replace(REDIRECTS_ERRORS, '');

function tracing(workspace: Workspace, checkout: Checkout) {
  const settings = { log: `${checkout.inside.scratch}/${LOG}` };
  return withPreload(workspace, checkout, { programs: tracerPrograms('silenced'), settings }, {});
}

/** A run in which nothing is hidden, with the errors of all its processes. Null if `output` cannot have left any out. */
export async function runUnsilenced(
  workspace: Workspace,
  { script, reportText }: Reproducer,
  output: string,
  timeoutSeconds: number,
) {
  if (!MAY_HIDE.test(script) && (parseStackTraces(output).length > 0 || !inlinePrograms(script)[0])) return null;
  const files = new Set(await workspace.repository.listFiles(workspace.base));
  return onBase(workspace, async (checkout) => {
    const options = {
      label: 'Reproducer, its errors shown',
      quiet: true,
      timeoutSeconds,
      ...tracing(workspace, checkout),
    };
    const { run } = await runReproducer(workspace, checkout, { script: unredirected(script), reportText }, options);
    const roots = await rootsOf(checkout);
    const isProjects = ({ path }: Frame) => roots.some((root) => files.has(path.split(`${root}/`)[1] ?? path));
    const lines = new Set((await checkout.readFile('scratch', LOG))?.split('\n'));
    const errors = [...lines].map((line): NotedError => {
      const trace = String(parseJson(line));
      const frames = parseStackTraces(trace).flatMap((one) => one.frames);
      return { trace, frames, inProject: frames.some(isProjects) };
    });
    return { run, errors };
  });
}

/** The frames of a callback differ from run to run, by which event came last. */
const withoutFrames = ({ output }: Run) =>
  withoutEscapes(output)
    .split('\n')
    .filter((line) => !/^\s+at /.test(line))
    .join('\n');

/** A script may silence a step because it can do without it. Then the rest needs the project, and the control differs. */
export async function silencedToolProblem(
  workspace: Workspace,
  { script, reportText }: Reproducer,
  unsilenced: Run,
  timeoutSeconds: number,
): Promise<string | null> {
  const shown = withoutFrames(unsilenced);
  const hidden = toolErrorsIn(shown, false).find((one) => !isReported(one, reportText));
  if (!hidden) return null;
  const control = await runWithoutProject(
    workspace,
    unredirected(script),
    timeoutSeconds,
    tracing.bind(null, workspace),
  );
  const isSame = control.exitCode === unsilenced.exitCode;
  return isSame ? controlProblem(hidden.quote, shown, withoutFrames(control)) : null;
}
