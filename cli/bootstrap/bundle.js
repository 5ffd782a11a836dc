import { readdir, readFile, rename, rm, writeFile } from 'node:fs/promises';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { errorMessage, Refusal } from './messages.js';
import { inRoot, ROOT } from './paths.js';
import { ensureOutput } from './step.js';

/** Two bundles, so that a runner's machine and the launcher each load only what they use. */
const BUNDLES = {
  cli: { entry: 'cli/main.ts', sources: ['cli', 'runner/job', 'lib/domain', 'lib/contracts'] },
  runner: { entry: 'runner/run-runner.ts', sources: ['runner', 'lib/domain', 'lib/contracts'] },
};

/** @typedef {keyof typeof BUNDLES} BundleName */

/** @param {BundleName} name */
const bundleFile = (name) => inRoot('dist', `${name}.js`);

/**
 * Keeps `import.meta` meaning each source file, so that code finds the files beside it whether bundled or not.
 * @type {import('esbuild').Plugin}
 */
const keepImportMeta = {
  name: 'keep-import-meta',
  setup(build) {
    build.onLoad({ filter: /\.[jt]s$/ }, async ({ path: file }) => {
      const source = await readFile(file, 'utf8');
      if (!source.includes('import.meta.')) return undefined;
      const from = JSON.stringify(path.relative(inRoot('dist'), file));
      const { code } = await build.esbuild.transform(source, {
        loader: 'ts',
        sourcefile: file,
        sourcemap: 'inline',
        define: Object.fromEntries(
          ['url', 'dirname', 'filename'].map((key) => [`import.meta.${key}`, `__meta.${key}`]),
        ),
        banner: `const __meta = __sourceMeta(${from});`,
      });
      return { contents: code, loader: 'js' };
    });
  },
};

const SOURCE_META = `function __sourceMeta(from) {
  const path = process.getBuiltinModule('node:path');
  const filename = path.resolve(import.meta.dirname, from);
  return { filename, dirname: path.dirname(filename), url: process.getBuiltinModule('node:url').pathToFileURL(filename).href };
}`;

/** @param {BundleName} name */
async function bundle(name) {
  const { build } = await import('esbuild');
  const { outputFiles } = await build({
    absWorkingDir: ROOT,
    entryPoints: { [name]: BUNDLES[name].entry },
    outdir: 'dist',
    // Otherwise the packages behind an `import()` would be loaded at every start.
    splitting: true,
    chunkNames: `${name}-[hash]`,
    bundle: true,
    packages: 'external',
    platform: 'node',
    format: 'esm',
    target: 'node20',
    sourcemap: 'linked',
    banner: { js: SOURCE_META },
    plugins: [keepImportMeta],
    logLevel: 'silent',
    write: false,
  }).catch((error) => {
    throw new Refusal(`The ${name} does not compile. ${errorMessage(error)}`);
  });
  const isStale = (/** @type {string} */ file) =>
    file.startsWith(`${name}-`) && !outputFiles.some((output) => output.path === inRoot('dist', file));
  for (const file of (await readdir(inRoot('dist'))).filter(isStale)) await rm(inRoot('dist', file));
  // Renamed into place: another start may be loading the file right now.
  for (const { path: file, contents } of outputFiles) {
    await writeFile(`${file}.new`, contents);
    await rename(`${file}.new`, file);
  }
}

/** @param {BundleName} name */
export const bundleSources = (name) => [...BUNDLES[name].sources, 'cli/bootstrap/bundle.js', 'tsconfig.json'];

/** @param {BundleName} name */
export function ensureBundle(name) {
  return ensureOutput({
    name,
    title: `Compiling the ${name}`,
    sources: bundleSources(name),
    output: `dist/${name}.js`,
    work: () => bundle(name),
  });
}

/** @param {BundleName} name */
export async function importBundle(name) {
  await ensureBundle(name);
  return import(pathToFileURL(bundleFile(name)).href);
}

/** @returns {Promise<typeof import('@/runner/run-runner')>} */
export const importRunner = () => importBundle('runner');
