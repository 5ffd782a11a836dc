import type { DependencyRules, ManifestDigest } from '@/runner/ecosystems/kit/project/capability';
import { asObject, keepLines, parseObject } from '@/runner/ecosystems/kit/project/manifests';

const ONLY_DESCRIBES = ['version', 'description', 'keywords', 'author', 'main', 'module', 'exports', 'types', 'files'];
const REGISTRY_KEYS =
  '(?:@[^:=\\s]+:)?registry|(?:https?[-_])?proxy|noproxy|cafile|ca(?:\\[\\])?|strict[-_]ssl|nodedir';
/** Peer ranges that held when a commit was made drift apart later, and npm before 7 never checked them. */
const RETRIES: [output: RegExp, variable: string, value: string][] = [
  [/\bcode ERESOLVE/, 'npm_config_legacy_peer_deps', 'true'],
  [/ERR_PNPM_PEER_DEP_ISSUES/, 'npm_config_strict_peer_dependencies', 'false'],
  [/\bcode EBADENGINE|ERR_PNPM_UNSUPPORTED_ENGINE/, 'npm_config_engine_strict', 'false'],
];

/** What of a package.json or its lock file bears on an install, so that a mere release is no miss. */
function digestManifest(json: string): ManifestDigest {
  const manifest = parseObject(json);
  if (Object.keys(manifest).length === 0) return { text: json, localPackages: [] };
  for (const field of ONLY_DESCRIBES) delete manifest[field];
  if (manifest.packages) {
    const packages = asObject(manifest.packages);
    manifest.packages = { ...packages, '': { ...asObject(packages['']), version: undefined } };
  }
  const ranges = [manifest.dependencies, manifest.devDependencies].flatMap((list) => Object.values(asObject(list)));
  return {
    text: JSON.stringify(manifest),
    localPackages: ranges.flatMap((range) => (typeof range === 'string' && /^file:(.+)/.exec(range)?.[1]) || []),
  };
}

export const nodeDependencies: DependencyRules = {
  manifests: new RegExp(
    [
      String.raw`package(?:-lock)?\.json|npm-shrinkwrap\.json|yarn\.lock|pnpm-(?:lock|workspace)\.yaml|bun\.lockb?|bunfig\.toml`,
      String.raw`\.npmrc|\.yarnrc(?:\.yml)?|\.pnpmfile\.cjs|\.nvmrc|patches/[^/]+\.patch|[^/]+\.prisma`,
    ].join('|'),
  ),
  digest: { files: /(?:^|\/)package(?:-lock)?\.json$/, of: digestManifest },
  installed: /(?:^|\/)(?:(?:node_modules|bower_components|\.yarn)\/|(?:\.pnp\.[\w.]+|yarn\.lock)$)/,
  byProducts: /(?:^|\/)(?:\.husky|\.pnpm-store)\//,
  stores: { home: ['.cache/yarn', '.yarn/berry/cache'] },
  setupEnv: (downloads) => ({ npm_config_cache: `${downloads}/npm` }),
  retryEnv: (output) => Object.fromEntries(RETRIES.filter(([sign]) => sign.test(output)).map(([, ...entry]) => entry)),
  registryVariables: new RegExp(
    `NODE_EXTRA_CA_CERTS|npm_config_(?:${REGISTRY_KEYS})|YARN_(?:NPM_)?REGISTRY(?:_SERVER)?|COREPACK_(?:NPM_REGISTRY|INTEGRITY_KEYS)`,
  ),
  registryFiles: [{ path: '.npmrc', lasting: false, filter: keepLines(new RegExp(`^\\s*(?:${REGISTRY_KEYS})\\s*=`)) }],
};
