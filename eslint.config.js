import js from '@eslint/js';
import { createTypeScriptImportResolver } from 'eslint-import-resolver-typescript';
import { importX } from 'eslint-plugin-import-x';
import reactHooks from 'eslint-plugin-react-hooks';
import { defineConfig, globalIgnores } from 'eslint/config';
import globals from 'globals';
import { builtinModules } from 'node:module';
import tseslint from 'typescript-eslint';
import { noFolderCycle } from './lint/no-folder-cycle.js';

const TESTS = ['**/*.test.{ts,tsx}', 'test/**', 'e2e/**'];
const EXTENSIONS = ['.ts', '.tsx', '.js'];

/** Each layer, and the layers that it may import. */
const LAYERS = {
  'lib/domain': [],
  'lib/contracts': ['lib/domain'],
  'lib/client': ['lib/domain', 'lib/contracts'],
  'lib/server': ['lib/domain', 'lib/contracts'],
  runner: ['lib/domain', 'lib/contracts'],
  components: ['lib/domain', 'lib/contracts', 'lib/client'],
  app: ['lib/domain', 'lib/contracts', 'lib/client', 'lib/server', 'components'],
  cli: ['lib/domain', 'lib/contracts', 'runner'],
};

const directionZones = Object.entries(LAYERS).map(([layer, allowed]) => ({
  target: layer,
  from: Object.keys(LAYERS).filter((other) => other !== layer && !allowed.some((name) => name === other)),
  message: `${layer} may import ${allowed.join(', ') || 'no other layer'}.`,
}));

/** The modules of a layer, of which each may import only those after it. */
const MODULES = {
  'lib/server':
    'api integrations triage investigation history issues notifications projects workflow runners identity platform',
  runner:
    'worker local phases investigators engine reproducers bug-report test-frameworks workspace ecosystems syntax git sandbox job',
};

const orderZones = Object.entries(MODULES).flatMap(([layer, names]) => {
  const [, ...lower] = names.split(' ');
  return lower.map((name, at) => ({
    target: `${layer}/${name}`,
    from: names.split(' ', at + 1).map((above) => `${layer}/${above}`),
    message: `A module of ${layer} may import only those after it in: ${names}.`,
  }));
});

const CYCLE_FREE = ['lib', 'runner', 'components', 'cli'];

const noPrisma = {
  group: ['@prisma/*', '@/lib/server/generated', '@/lib/server/platform/db'],
  message: 'Only lib/server touches Prisma.',
};
const noNode = {
  regex: `^(node:|(${builtinModules.join('|')})$)`,
  message: 'The domain and the contracts do no I/O and also run in the browser.',
};

export default defineConfig(
  globalIgnores([
    '.*/',
    'dist/',
    'lib/server/generated/',
    'next-env.d.ts',
    'examples/*/',
    'test-results/',
    'playwright-report/',
  ]),
  js.configs.recommended,
  tseslint.configs.recommended,
  {
    languageOptions: { globals: globals.node },
    linterOptions: { noInlineConfig: true },
    plugins: { 'import-x': importX },
    settings: {
      'import-x/extensions': EXTENSIONS,
      'import-x/parsers': { '@typescript-eslint/parser': EXTENSIONS },
      'import-x/resolver-next': [createTypeScriptImportResolver({ alias: { '@': [import.meta.dirname] } })],
    },
    rules: {
      eqeqeq: ['error', 'smart'],
      'import-x/no-cycle': ['error', { ignoreExternal: true }],
      'import-x/no-restricted-paths': [
        'error',
        { basePath: import.meta.dirname, zones: [...directionZones, ...orderZones] },
      ],
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_', ignoreRestSiblings: true }],
    },
  },
  {
    files: ['**/*.{ts,tsx}'],
    ignores: [...TESTS, 'examples/**'],
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname } },
    rules: {
      '@typescript-eslint/await-thenable': 'error',
      '@typescript-eslint/no-floating-promises': 'error',
      '@typescript-eslint/switch-exhaustiveness-check': ['error', { considerDefaultExhaustiveForUnions: true }],
    },
  },
  {
    files: CYCLE_FREE.map((folder) => `${folder}/**/*.{ts,tsx,js}`),
    ignores: TESTS,
    plugins: { inquest: { rules: { 'no-folder-cycle': noFolderCycle(import.meta.dirname, CYCLE_FREE) } } },
    rules: { 'inquest/no-folder-cycle': 'error' },
  },
  // A test may check that what one layer writes is what another reads.
  { files: TESTS, rules: { 'import-x/no-restricted-paths': 'off' } },
  { files: ['**/*.cjs'], rules: { '@typescript-eslint/no-require-imports': 'off' } },
  {
    // The migration tools drive Prisma's schema engine, never its client. The bare route is the benchmark's yardstick.
    ignores: ['lib/server/**', 'cli/database/tools/**', 'bench/speed/bare/**', ...TESTS],
    rules: { 'no-restricted-imports': ['error', { patterns: [noPrisma] }] },
  },
  {
    files: ['lib/domain/**', 'lib/contracts/**'],
    ignores: TESTS,
    rules: { 'no-restricted-imports': ['error', { patterns: [noPrisma, noNode] }] },
  },
  {
    files: ['app/**', 'components/**', 'lib/client/**'],
    extends: [reactHooks.configs.flat.recommended],
    languageOptions: { globals: globals.browser },
    // It only says which components React Compiler would skip, and the build does not use that.
    rules: { 'react-hooks/incompatible-library': 'off' },
  },
);
