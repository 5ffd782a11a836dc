import type { CommandRules } from '@/runner/ecosystems/kit/guards/commands';
import { readScripts } from './package-json';

export const commandRules: CommandRules = {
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
};
