import { execFileSync } from 'node:child_process';
import { onTestFinished, vi } from 'vitest';
import { scratchFolder } from '../scratch';
import { listen } from './listen';

function tarballOf(name, version) {
  const folder = scratchFolder({ 'package/package.json': JSON.stringify({ name, version }) });
  return execFileSync('tar', ['-czf', '-', '-C', folder, 'package']);
}

/** Until the test ends, this process's npm registry is one on loopback, with these versions of one empty package. */
export async function serveRegistry(name, versions) {
  const tarballs = Object.fromEntries(versions.map((version) => [version, tarballOf(name, version)]));
  const { url, stop } = await listen(({ url: { origin, pathname } }) => {
    const pathOf = (version) => `/${name}/-/${name}-${version}.tgz`;
    const asked = versions.find((version) => pathname === pathOf(version));
    if (asked) return [200, tarballs[asked]];
    if (pathname !== `/${name}`) return [404, {}];
    const entries = versions.map((version) => [
      version,
      { name, version, dist: { tarball: origin + pathOf(version) } },
    ]);
    return [200, { name, versions: Object.fromEntries(entries) }];
  });
  for (const [setting, value] of Object.entries({ npm_config_registry: url, npm_config_noproxy: '127.0.0.1' })) {
    vi.stubEnv(setting, value).stubEnv(setting.toUpperCase(), value);
  }
  onTestFinished(() => (vi.unstubAllEnvs(), stop()));
}
