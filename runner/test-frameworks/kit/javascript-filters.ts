import { escapePattern } from '@/runner/ecosystems/kit/reproduce/source-text';
import { quote } from '@/runner/sandbox/shell';
import type { OneTest } from '../test-framework';

/** npm keeps arguments for itself unless they follow `--`, and would hand them to every workspace's script. */
export function throughPackageScript(command: string, filters: string[]): string[] {
  if (command.includes('--workspaces')) return [];
  return command.startsWith('npm ') && !command.includes(' -- ') ? filters.map((filter) => `-- ${filter}`) : filters;
}

/** For a framework that takes a file and `-t PATTERN`. `verbose` makes it name each test. */
export const byFileAndPattern = (verbose: string): OneTest => ({
  filters({ names, path }, command) {
    const named = names.length > 0 ? ` -t ${quote(`^ ?${names.map(escapePattern).join('( >)? ')}$`)}` : '';
    return throughPackageScript(command, [...(path ? [`${verbose} ${quote(path)}${named}`] : []), verbose + named]);
  },
});
