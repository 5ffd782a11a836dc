import { isTestPath } from '@/lib/domain/patch';
import type { Trace } from '@/runner/ecosystems/kit/locate/coverage';
import { hasLanguage, PROJECT_SUPPORT } from '@/runner/workspace/project-support';
import type { Checkout, Finished, Workspace } from '@/runner/workspace/types';
import { compareFailures } from '../bug/identity/failure-text';

interface Traced {
  result: Pick<Finished, 'run'>;
  traces: Trace[];
}

const showsCode = ({ traces }: Traced) =>
  traces.some(({ executed }) => [...executed.keys()].some((file) => !isTestPath(file)));

const hasStandIns = ({ config, inspection }: Workspace) =>
  Boolean(config.build) &&
  PROJECT_SUPPORT.some(
    (support) => support.standInsForBuild && inspection.languages.some((name) => hasLanguage(support, name)),
  );

/**
 * A build with no source maps hides which lines run. The source is then traced in its place, and that trace is used if
 * the run ends just as the real one did.
 */
export async function orFromSource<T extends Traced>(
  workspace: Workspace,
  checkout: Checkout,
  trace: (checkout: Checkout) => Promise<T>,
): Promise<T> {
  const built = await trace(checkout);
  const real = built.result.run;
  if (showsCode(built) || real.reading === 'broken' || !hasStandIns(workspace)) return built;
  const { commit, patch } = checkout;
  const attempt = await workspace.withCheckout({ commit, patch, quiet: true, shortcuts: { fromSource: true } }, trace);
  if (!attempt.ok || !showsCode(attempt.value)) return built;
  const { reading, output } = attempt.value.result.run;
  const isAlike = reading === real.reading && (reading === 'absent' || compareFailures(real.output, output) === 'same');
  return isAlike ? { ...built, traces: attempt.value.traces } : built;
}
