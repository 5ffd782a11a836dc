import { isDeepStrictEqual } from 'node:util';
import type { ProjectConfig } from '@/lib/contracts/project-config';
import type { Config } from '@/runner/ecosystems/kit/workspace';

type Name = keyof ProjectConfig;

/** They can only add to a replay: a check where the repository has none, or more room to run in. */
function onlyAdds(name: Name, own: Config, brought: ProjectConfig): boolean {
  switch (name) {
    case 'test':
    case 'testReport':
      return !own.test;
    case 'lint':
    case 'typecheck':
      return !own[name];
    case 'workdir':
      return !own.test && !own.lint && !own.typecheck;
    case 'timeouts':
      return Object.entries(own.timeouts).every(
        ([step, least]) => (brought.timeouts?.[step as 'test'] ?? least) >= least,
      );
    case 'memoryMb':
    case 'tmpMb':
    case 'processes':
    case 'diskMb':
      return (brought[name] ?? 0) >= own[name];
    case 'parallel':
      return brought.parallel === false;
    default:
      return false;
  }
}

/**
 * Whoever wrote a bundle could have named `true` as its test command, or a set-up that reaches the network. So the
 * repository's own configuration decides, and a setting that would replace any of it is left unless it is trusted.
 */
export function splitBundleSettings(own: Config, brought: ProjectConfig, trusted: boolean) {
  const used: ProjectConfig = {};
  const left: ProjectConfig = {};
  for (const [name, value] of Object.entries(brought) as [Name, unknown][]) {
    // A replay runs the full suite and asks no agent.
    if (name === 'smoke' || name === 'guidance') continue;
    // Under another working folder, what is the same as the root's is a setting all the same.
    const moved = trusted && brought.workdir !== undefined;
    if (!moved && isDeepStrictEqual(value === '' ? undefined : value, own[name])) continue;
    Object.assign(trusted || onlyAdds(name, own, brought) ? used : left, { [name]: value });
  }
  return { used, left };
}
