import type { CommandLine } from '@/runner/ecosystems/kit/reproduce/command-line';
import { escapePattern } from '@/runner/ecosystems/kit/reproduce/source-text';
import { quote } from '@/runner/sandbox/shell';

export const goCommandLine: CommandLine = {
  installers: ['go'],
  testFilter(command, name) {
    const pattern = name.split('/').map((part) => `^${escapePattern(part)}$`);
    return command.startsWith('go test ') ? `-v -run ${quote(pattern.join('/'))}` : null;
  },
};
