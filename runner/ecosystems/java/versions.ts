import { dirname, join } from 'node:path';
import { namedVersion, type Install, type Pin, type ToolchainVersions } from '../kit/project/versions';

/** Until 8, Java's versions were written 1.N. */
const featureOf = (version: string) => Number(/(?:^|[^\d.])(?:1\.)?(\d+)/.exec(version)?.[1]);

/** The last JDK that compiles for each of these versions. */
const LAST_JDK: Record<number, number> = { 5: 8, 6: 11, 7: 19 };

const LEVEL = /<(?:maven\.compiler\.)?(?:release|source)>([\d.]+)<|<java\.version>([\d.]+)</;

function pinOfFeatures(file: string, text: string, least: number, most: number): Pin | null {
  const fits = ({ version }: Install) => featureOf(version) >= least && featureOf(version) <= most;
  return Number.isNaN(least) ? null : { file, text, fits };
}

export const javaVersions: ToolchainVersions = {
  name: 'Java',
  ask: ['javac', '-version'],
  async pinIn(sources) {
    const sdkman = /^java=(\S+)/m.exec(await sources.read('.sdkmanrc'))?.[1];
    const named = sdkman
      ? { file: '.sdkmanrc', text: sdkman }
      : await namedVersion(sources, ['.java-version'], ['java']);
    if (named) return pinOfFeatures(named.file, named.text, featureOf(named.text), featureOf(named.text));
    // A profile may be meant for another JDK.
    const pom = (await sources.read('pom.xml')).replace(/<!--[^]*?-->|<profiles>[^]*<\/profiles>/g, '');
    const level = featureOf(LEVEL.exec(pom)?.slice(1).join('') ?? '');
    const last = LAST_JDK[level];
    return pinOfFeatures('pom.xml', last ? `${level} to ${last}` : `>=${level}`, level, last ?? Infinity);
  },
  plugins: ['java'],
  folders: (env, home) => [
    join(env.SDKMAN_DIR ?? join(home, '.sdkman'), 'candidates/java'),
    '/usr/lib/jvm',
    '/Library/Java/JavaVirtualMachines',
  ],
  env: ({ bin }) => ({ JAVA_HOME: dirname(bin) }),
};
