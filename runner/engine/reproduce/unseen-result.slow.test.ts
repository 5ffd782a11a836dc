import { describe, expect, it } from 'vitest';
import { fenced, useProject } from '@/test/support/reproduce';

describe('an expected value for a call that throws today', () => {
  const project = useProject((pick) => ({
    'package.json': '{ "name": "kit", "main": "index.js" }',
    'index.js': `exports.copy = (from) => ({ ...from${pick('.all.fields', '')} });
exports.bump = (box, then) => { box${pick('.all', '')}.count++; then(); };\n`,
  }));
  const error = (name) => `\`TypeError: Cannot read properties of undefined (reading '${name}')\``;

  it.each([
    [
      'is not a field of its result',
      `${fenced('js', "const { copy } = require('kit');", "copy({ page: '2' });")}It throws ${error('fields')}\n\nExpected: \`page: '2'\``,
    ],
    [
      'is not what an earlier release logs',
      `${fenced('js', "const { bump } = require('kit');", "bump({ count: 1 }, () => console.log('bumped'));")}1.0.0 logs "bumped" once. 1.1.0 throws ${error('count')}.`,
    ],
  ])('%s', async (_, report) => expect(await project.outcome(report)).toEqual([1, 0]));
});
