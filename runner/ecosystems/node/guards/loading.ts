import type { LoadingRules } from '@/runner/ecosystems/kit/guards/loading';
import { entryPointsIn } from './package-json';

/** One that ends in a slash is a scope, and stands for all of its packages. */
const TEST_LIBRARIES = ['node:test', 'vitest', 'mocha', 'chai', 'sinon', '@jest/globals', '@testing-library/'];
const anyTestLibrary = TEST_LIBRARIES.map((name) => name.replace(/\/$/, '/[\\w-]+')).join('|');

export const loadingRules: LoadingRules = {
  extensions: ['.js', '.cjs', '.mjs', '.jsx', '.ts', '.cts', '.mts', '.tsx', '.vue', '.svelte', '.astro'],
  manifests: /^(?:package|npm-shrinkwrap)\.json$/,
  importedByPath: true,
  impliedExtension: /\.(?:[cm]?[jt]sx?|json)$/,
  indexName: 'index',
  entryPoints: { manifest: 'package.json', pathsIn: entryPointsIn },
  testLibraries: {
    names: TEST_LIBRARIES,
    imported: new RegExp(`\\b(?:from |require\\()['"](?:${anyTestLibrary})['"]`),
  },
  loadsTestHelpers:
    /(?:^|\/)(?:(?:jest|vitest|vite|ava|karma|playwright)[\w.-]*\.(?:config|conf|setup)|\.mocharc)\.\w+$/,
  declaresTests: /^\s*(?:describe|it|test|suite)(?:\.\w+)*\(/m,
  declaresExports: /\bexports?\b/m,
};
