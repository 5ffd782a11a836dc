import path from 'node:path';

export default {
  turbopack: { root: path.join(import.meta.dirname, '../../..') },
  typescript: { ignoreBuildErrors: true, tsconfigPath: '../../../tsconfig.json' },
  agentRules: false,
};
