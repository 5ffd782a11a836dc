import { escapePattern } from '@/runner/ecosystems/kit/reproduce/source-text';
import { quote } from '@/runner/sandbox/shell';
import { throughPackageScript } from '../kit/javascript-filters';
import type { OneTest } from '../test-framework';

export const oneTest: OneTest = {
  filters: ({ names }, command) =>
    throughPackageScript(command, [`--grep ${quote(`^${escapePattern(names.join(' '))}$`)}`]),
};
