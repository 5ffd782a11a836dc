import type { Guards } from '@/runner/ecosystems/kit/guards/capability';
import { codeRules } from './code';
import { diffRules } from './diff';
import { entryPointsIn, readScripts } from './package-json';

/** One that ends in a slash is a scope, and stands for all of its packages. */
const TEST_LIBRARIES = ['node:test', 'vitest', 'mocha', 'chai', 'sinon', '@jest/globals', '@testing-library/'];
const anyTestLibrary = TEST_LIBRARIES.map((name) => name.replace(/\/$/, '/[\\w-]+')).join('|');

export const nodeGuards: Guards = {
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

  scripts: { manifest: 'package.json', read: readScripts },
  checkers: /^(?:prettier|biome|xo|standard|jshint|(?:vue-)?tsc|tsd|flow)$/,
  launchers: /^(?:cross-env|npx|npm|pnpm|yarn|bunx?|node)$/,
  interpreters: /^(?:node|tsx|--(?:import|loader))$/,
  reachesOut: /child_process|fetch\(|readFile|\|\s*node/,
  installFolder: 'node_modules',
  byProducts: /^(?:node_modules|\.nyc_output)$/,
  outputNoise: /^Node\.js v|^[❯→] \S+:\d|^[#ℹ] (?:tests|suites|pass|fail|cancelled|skipped|todo)\b/,
  launcherOutput: /^npm |^> /,
  nothingChecked: /^[#ℹ] pass 0$|^0 passing\b|\bCannot find module\b/i,

  ...diffRules,
  ...codeRules,
};
