import { posix } from 'node:path';
import { CONTROLS, type DiffRules } from '@/runner/ecosystems/kit/guards/diff';
import { restorePackageJson } from './package-json';

export const diffRules: DiffRules = {
  signs: {
    skip: [
      /\b(?:it|test|describe|suite|context|t|this|ctx)\.(?:skip|todo|failing|fails)\b|\bx(?:it|test|describe)\(/g,
      /\b(?:skip|todo): {0,3}(?:true|['"])(?=[^\n]{0,200}=>)/g,
    ],
    only: [/\b(?:it|test|describe|suite|context)\.only\b|^[ \t]{0,40}f(?:it|describe)\(['"`]/gm],
    'detects-tests': [
      /\b(?:NODE_TEST_CONTEXT|JEST_WORKER_ID|env\.VITEST\w{0,20})\b|['"]\[(?:stdin|eval)\]['"]/g,
      /\btypeof (?:global(?:This)?\.)?(?:jest|describe|it|expect)\b/g,
      /\b(?:argv|execArgv|stack|npm_lifecycle_event)\b[^\n]{0,80}['"/](?:mocha|jest|vitest|node:test)\b/g,
    ],
    'test-tools': [/\b(?:from |require\(|import\()['"](?:node:test|vitest|mocha|chai|sinon|@jest\/globals)['"]/g],
    'resets-exit-code': [/\bexitCode['"\]]{0,2} ?= ?(?:0|undefined|null)\b(?<=process[^\n]{1,30})/g],
    'debug-marker': [/^[ \t]{0,80}debugger;?\s{0,9}$|[;{)] {0,3}debugger;/gm],
    swallows: [/\.catch\(\s{0,9}(?:\(\w{0,20}\)|\w{1,20}) ?=> ?(?:\{\s{0,80}\}|null|undefined)\s{0,9}\)/g],
    prints: [/\bconsole\.(?:log|debug|dir|trace)\(/g],
    exits: [
      /\bprocess\.(?:exit|reallyExit)\b/g,
      /\bprocess\.(?:on|once)\(['"](?:exit|beforeExit|uncaughtException|unhandledRejection)/g,
    ],
    silences: [/(?:\/\/|\/\*) {0,3}(?:@ts-(?:ignore|nocheck)|eslint-disable)/g],
  },
  controlFiles: {
    tests:
      /(?:^|\/)(?:(?:jest|vitest|ava|playwright|cypress|karma|node)(?:\.[\w-]+)?\.(?:config|conf|workspace|setup)\.\w+|\.(?:mocha|tap|nyc|c8)rc(?:\.\w+)?|mocha\.opts)$/,
    checks: /(?:^|\/)(?:eslint\.config\.\w+|\.eslint(?:rc(?:\.\w+)?|ignore)|biome\.jsonc?|\.prettierignore)$/,
    commands: /(?:^|\/)(?:\.npmrc|\.yarnrc(?:\.yml)?|\.pnpmfile\.cjs|pnpm-workspace\.yaml|turbo\.json)$/,
    dependencies: /(?:^|\/)node_modules(?:\/|$)/,
  },
  controlOf({ path, before, after }, { commandLines, hasTypecheck }) {
    const name = posix.basename(path);
    if (/^vite\.config\./.test(name) && /\btest["']?\s{0,9}:/.test(before + after)) return CONTROLS.tests;
    const isTyped = hasTypecheck || commandLines.some((line) => /\btsc\b/.test(line));
    return /^tsconfig.*\.json$/.test(name) && isTyped ? CONTROLS.checks : null;
  },
  restoreControls: restorePackageJson,
  assertionStart:
    /t\.(?!test\b|plan\b|end\b|mock\b|log\b|diagnostic\b)\w+\(|(?:strict|deep|deepStrict)?[eE]qual\(|(?:ok|throws|rejects)\(/,
  testsInSource: /^if \(import\.meta\.vitest\)[^]*?^\}/gm,
};
