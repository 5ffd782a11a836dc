import { delimiter } from 'node:path';
import { compare, gte } from 'semver';
import type { Sources } from '@/runner/ecosystems/kit/project/capability';
import { findPin, type Install, type Pin, type ToolchainVersions } from '@/runner/ecosystems/kit/project/versions';
import type { Sandbox } from '../../sandbox/types';
import { environmentsOf, mergeEnv } from '../project-support';
import { findInstalls, installAtHand, isLauncher } from './find-installs';

export interface Toolchains {
  /** Folders that go before the host's PATH. */
  path: string[];
  env: Record<string, string>;
  unusedMbPerThread: number;
  /** One sentence for each version that the project asks for and does not get. */
  missing: string[];
}

/** The one at hand, then the next older ones if none is newer: the least change that the pin allows. */
function byNearness(installs: Install[], atHand: Install | null): Install[] {
  const sorted = installs.toSorted((a, b) => compare(a.version, b.version));
  const isNewer = ({ version }: Install) => atHand !== null && gte(version, atHand.version);
  return [...sorted.filter(isNewer), ...sorted.filter((install) => !isNewer(install)).reverse()];
}

function describeMissing({ name, oldest }: ToolchainVersions, pin: Pin, used: Install | null, tooOld: boolean) {
  const why = tooOld ? `but Inquest needs ${oldest} or later` : 'which this runner does not have';
  return `${pin.file} asks for ${name} ${pin.text.slice(0, 80)}, ${why}.${used ? ` Trying with ${used.version}.` : ''}`;
}

async function choose(versions: ToolchainVersions, sources: Sources, path: string[]) {
  const [pin, atHand] = await Promise.all([findPin(versions, sources), installAtHand(versions, path)]);
  const isDirect = atHand !== null && !isLauncher(atHand.bin, versions);
  if (isDirect && (pin?.fits(atHand) ?? true)) return { used: atHand, atHand };

  const all = byNearness(await findInstalls(versions, path), atHand);
  const usual = (isDirect ? null : all.find(({ said }) => said === atHand?.said)) ?? atHand;
  if (!pin) return { used: usual, atHand };
  const usable = [...(usual ? [usual] : []), ...all.filter(({ version }) => gte(version, versions.oldest ?? '0.0.0'))];
  const fitting = usable.find(pin.fits);
  if (fitting) return { used: fitting, atHand };
  const used = usable.find((install) => pin.isNear?.(install)) ?? usable[0] ?? null;
  return { used, atHand, missing: describeMissing(versions, pin, used, all.some(pin.fits)) };
}

/** For each of the project's languages, the installed version that comes closest to what its files ask for. */
export async function chooseToolchains(languages: string[], sources: Sources, sandbox: Sandbox): Promise<Toolchains> {
  const hostPath = sandbox.toolchainEnv.PATH.split(delimiter);
  const all = await Promise.all(
    environmentsOf(languages).map(async ({ toolchainFolder, versions }) => {
      const folder = await toolchainFolder?.();
      const own = folder && !hostPath.includes(folder) ? [folder] : [];
      const { used, atHand, missing } = versions ? await choose(versions, sources, [...own, ...hostPath]) : {};
      const other = used && used !== atHand ? used : null;
      return {
        path: other ? [other.bin] : own,
        env: other ? versions?.env?.(other) : undefined,
        unusedMb: (used && versions?.unusedMbPerThread?.(used)) ?? 0,
        missing: missing ?? [],
      };
    }),
  );
  return {
    path: all.flatMap(({ path }) => path),
    env: mergeEnv(all.map(({ env }) => env)),
    unusedMbPerThread: Math.max(0, ...all.map(({ unusedMb }) => unusedMb)),
    missing: all.flatMap(({ missing }) => missing),
  };
}
