import type { JobEnvironment } from './job-environment';
import type { Workspace } from './types';

type WithCheckout = Workspace['withCheckout'];

/**
 * Where the detected build fails at the base and the code runs from source, the job goes on as if the project had no
 * build: so no check says that it builds. A patch or a commit that breaks a build which works at the base still fails.
 */
export function withOptionalBuild(job: JobEnvironment, createCheckouts: () => WithCheckout): WithCheckout {
  const { base, config, detected, notices } = job;
  const built = createCheckouts();
  const { build } = config;
  if (!build || build !== detected.commands.build || !detected.runsFromSource) return built;

  let unbuilt: WithCheckout | undefined;
  let baseFails: Promise<boolean> | undefined;
  const tryBase = async () => {
    const attempt = await built({ commit: base, quiet: true }, async () => {});
    return !attempt.ok && attempt.failure.step === 'build';
  };

  return async (request, work) => {
    if (unbuilt) return unbuilt(request, work);
    const attempt = await built(request, work);
    if (attempt.ok || attempt.failure.step !== 'build') return attempt;
    baseFails ??= request.commit === base && !request.patch ? Promise.resolve(true) : tryBase();
    if (!(await baseFails)) return attempt;

    notices.add(`The detected build (${build}) fails at ${base.slice(0, 7)}, so the code runs from its source.`);
    delete config.build;
    return (unbuilt ??= createCheckouts())(request, work);
  };
}
