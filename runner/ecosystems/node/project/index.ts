import type { ProjectSupport, Sources } from '@/runner/ecosystems/kit/project/capability';
import { asObject, frameworksIn, parseObject } from '@/runner/ecosystems/kit/project/manifests';
import { nodeDependencies } from './dependencies';
import { detectNode } from './detect';
import { standInsForBuild, standInsOf } from './stand-ins';
import { nodeVersions } from './versions';

const BUN_FILES = ['bun.lock', 'bun.lockb', 'bunfig.toml'];

const frameworksInManifest = frameworksIn('package.json', {
  bun: /"(?:@types\/bun|bun-types)"\s*:|"packageManager"\s*:\s*"bun@/,
  react: /"react"\s*:/,
  'react-native': /"(?:react-native|expo)"\s*:\s*"[^.]/,
  nextjs: /"next"\s*:/,
  remix: /"(?:@remix-run\/(?:react|node|dev)|@react-router\/dev)"\s*:/,
  express: /"express"\s*:/,
  fastify: /"fastify"\s*:/,
  hono: /"hono"\s*:/,
});

async function cannotRun(command: string, sources: Sources): Promise<boolean> {
  const script = /^(?:npm|pnpm|yarn|bun) run ([\w:.-]+)$/.exec(command)?.[1];
  if (script) return !(script in asObject(parseObject(await sources.read('package.json')).scripts));
  if (!/^npm ci(?: --[\w=-]+)*$/.test(command)) return false;
  for (let folder: Sources | null = sources; folder; folder = folder.parent()) {
    if (folder.has('package-lock.json') || folder.has('npm-shrinkwrap.json')) return false;
  }
  return true;
}

export const nodeProject: ProjectSupport = {
  languages: [
    {
      name: 'TypeScript',
      extensions: ['.ts', '.tsx', '.mts', '.cts'],
      except: /\.d\.[cm]?ts$/,
      stacks: ['node', 'typescript'],
    },
    { name: 'JavaScript', extensions: ['.js', '.jsx', '.mjs', '.cjs', '.vue', '.svelte'], stacks: ['node'] },
  ],
  detect: detectNode,
  async frameworks(sources) {
    const named = await frameworksInManifest(sources);
    return BUN_FILES.some(sources.has) ? [...named, 'bun'] : named;
  },
  cannotRun,
  standInsForBuild,
  standInsOf,
  packagesFolder: 'node_modules',
  styleSettings: /^(?:\.prettierrc(?:\.\w+)?|eslint\.config\.\w+|\.eslintrc(?:\.\w+)?|biome\.jsonc?)$/,
  refusedMemory:
    /Array buffer allocation failed|Fatal (?:process|JavaScript) (?:out of memory|OOM)|FATAL ERROR: (?!Reached heap limit|Ineffective mark-compacts).*out of memory/,
  dependencies: nodeDependencies,
  commands: {
    projectBin: 'node_modules/.bin',
    env: (home) => ({
      npm_config_prefix: `${home}/.local`,
      npm_config_update_notifier: 'false',
      npm_config_audit: 'false',
      npm_config_fund: 'false',
    }),
    versions: nodeVersions,
    offlineEnv: { npm_config_offline: 'true' },
    // Node would take the module type from whatever package lies above the data folder.
    boundaryFiles: { 'package.json': '{}\n' },
  },
  toolchain: { versionManagers: { VOLTA_HOME: '.volta' }, folderVariables: ['PLAYWRIGHT_BROWSERS_PATH'] },
};
