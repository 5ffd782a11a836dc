/** Tells tests and documentation from source, by their paths. */

const TEST_FOLDER = /^(?:tests?|specs?|e2e|cypress|testdata|test[-_]data|__(?:tests?|mocks|snapshots|fixtures)__)$/i;
/** `androidTest`, `integration-tests`: the first word is a kind of test or a platform. */
const KIND_OF_TEST_FOLDER =
  /^(?:unit|integ(?:ration)?|functional|acceptance|regression|smoke|system|browser|e2e|ui|types?|android\w{0,20}|common|shared|jvm|js|ios|native)[._-]?tests?$/i;
/** `Shop.Tests`, `ShopTests`, `shop-tests`. Among source, such a name is as likely a feature: `src/labTests`. */
const TEST_PROJECT = /[._-][Tt]ests$|^[A-Z]\w*Tests$/;
const SOURCE_FOLDER = /^(?:src|lib|app)$/;
/** An A/B test is a feature of the product. In Go, the name alone makes a file a test. */
const EXPERIMENT = /^a[_-]?b[_-]?tests?(?:\.(?!go$)\w+)?$/i;
/** Maven and Gradle compile all of this folder into the product. */
const JVM_SOURCE = /(?:^|\/)src\/main\/(?:java|kotlin|scala|groovy)\//;
const TEST_FILES = [
  /[._-](?:test|spec)\.(?:[cm]?[jt]sx?|py|rb|go|rs|exs|dart|lua|c|cc|cpp|sh)$/,
  /\.(?:tests|test-d|cy|e2e)\.[cm]?[jt]sx?$/,
  /^test_.*\.(?:py|rb|c|cc|cpp|sh)$/,
  /^test[.-](?:.*\.)?[cm]?[jt]sx?$/,
  /^(?:tests?|conftest)\.py$/,
  /(?:^|_)tests\.rs$/,
  /\w(?:Tests?|Spec)\.(?:java|kt|scala|groovy|cs|fs|swift|php)$/,
  /\.(?:snap|bats)$/,
];

function isTestFolder(folder: string, at: number, folders: string[]): boolean {
  if (TEST_FOLDER.test(folder) || KIND_OF_TEST_FOLDER.test(folder) || folder.endsWith('.Tests')) return true;
  const amongSource = folders.slice(0, at).some((above) => SOURCE_FOLDER.test(above));
  return !amongSource && TEST_PROJECT.test(folder) && !EXPERIMENT.test(folder);
}

/**
 * Whether a path is a test or belongs to tests (helpers, fixtures, snapshots), going by the usual conventions. A name
 * that could as well be a feature's counts as source.
 */
export function isTestPath(path: string): boolean {
  const folders = path.split('/');
  const name = folders.pop() ?? '';
  const product = JVM_SOURCE.exec(path);
  if (product) return path.slice(0, product.index).split('/').some(isTestFolder);
  return folders.some(isTestFolder) || (hasTestName(name) && !EXPERIMENT.test(name));
}

/** Whether a file's own name, whatever its folder, is one that test runners look for. */
export const hasTestName = (path: string) =>
  TEST_FILES.some((pattern) => pattern.test(path.slice(path.lastIndexOf('/') + 1)));

export function isDocPath(path: string): boolean {
  return /\.(?:md|mdx|rst|adoc)$|(?:^|\/)(?:README|CHANGELOG|CHANGES|HISTORY|NEWS|AUTHORS)(?:\.txt)?$/i.test(path);
}
