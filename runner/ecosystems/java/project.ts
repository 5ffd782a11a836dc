import type { Detection, ProjectSupport, Sources } from '../kit/project/capability';
import { mavenFallbacks } from './maven-fallbacks';
import { javaVersions } from './versions';

/** Maven fetches its test provider only once it has found test classes. This finds them all, and runs no method. */
const NO_TEST = "'-Dtest=*#noSuchTest' -DfailIfNoTests=false -Dsurefire.failIfNoSpecifiedTests=false";

function detectMaven({ has }: Sources): Detection | null {
  if (!has('pom.xml')) return null;
  const mvn = `${has('mvnw') && has('.mvn/wrapper/maven-wrapper.properties') ? 'sh mvnw' : 'mvn'} --batch-mode`;
  const setup = `${mvn} --no-transfer-progress test ${NO_TEST} -Dmaven.test.failure.ignore`;
  return {
    testRunner: 'Maven',
    fallbacks: async () => mavenFallbacks(setup),
    commands: {
      setup,
      build: `${mvn} --offline --quiet compile`,
      test: `${mvn} --offline test`,
    },
  };
}

function detectGradle({ files, has }: Sources): Detection | null {
  if (!files.some((path) => /^(?:build|settings)\.gradle(?:\.kts)?$/.test(path))) return null;
  const tool = `${has('gradlew') ? 'sh gradlew' : 'gradle'} --no-daemon`;
  return {
    testRunner: 'Gradle',
    commands: {
      // What tests need at run time is fetched only when they run, and failing ones must not fail the set-up.
      setup: `${tool} testClasses && { ${tool} test || true; }`,
      build: `${tool} --offline classes`,
      test: `${tool} --offline --continue test`,
    },
  };
}

const keepMirrors = (settings: string) =>
  `<settings>${/<mirrors>[^]*<\/mirrors>/.exec(settings.replace(/<!--[^]*?-->/g, ''))?.[0] ?? ''}</settings>`;

const MANIFESTS = /pom\.xml|[^/]+\.gradle(?:\.kts)?|libs\.versions\.toml|(?:gradle|maven)(?:-wrapper)?\.properties/;
const MANIFEST = new RegExp(`(?:^|/)(?:${MANIFESTS.source})$`);

/** The files of one build name each other's modules and versions, so all are lent, and only if no module would be missing. */
function lentFiles(borrower: string[], lender: string[]): string[] {
  const manifests = lender.filter((path) => MANIFEST.test(path));
  const modules = manifests.filter((path) => /(?:^|\/)(?:pom\.xml|build\.gradle(?:\.kts)?)$/.test(path));
  return modules.every((path) => borrower.includes(path)) ? manifests : [];
}

export const javaProject: ProjectSupport = {
  languages: [
    { name: 'Java', extensions: ['.java'] },
    { name: 'Kotlin', extensions: ['.kt'] },
  ],
  detect: async (sources) => detectMaven(sources) ?? detectGradle(sources),
  refusedMemory: /insufficient memory for the Java Runtime/,
  dependencies: {
    manifests: MANIFESTS,
    stores: { home: ['.m2/repository', '.m2/wrapper', '.gradle/caches/modules-2', '.gradle/wrapper'] },
    lentFiles,
    fetchTools: new URL('./locate/fetch-jacoco.sh', import.meta.url),
    // The wrapper downloads these into the worktree, and cannot start without them.
    installed: /(?:^|\/)\.mvn\/wrapper\/[^/]+\.(?:jar|class)$/,
    registryFiles: [{ path: '.m2/settings.xml', lasting: true, filter: keepMirrors }],
  },
  // Maven's own JVM lives for seconds, which the optimising compiler only makes longer. Tests run in another.
  commands: { versions: javaVersions, env: () => ({ MAVEN_OPTS: '-XX:TieredStopAtLevel=1 -XX:+UseSerialGC' }) },
  toolchain: { folderVariables: ['JAVA_HOME'] },
};
