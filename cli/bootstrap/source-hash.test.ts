import { scratchFolder } from '@/test/support/scratch';
import { describe, expect, it } from 'vitest';
import { sourceHash } from './source-hash.js';

const hashOf = (files) => sourceHash(['app', 'next.config.js'], scratchFolder(files));
const SOURCE = { 'app/page.tsx': 'page', 'app/api/route.ts': 'route' };

describe('the hash of the source', () => {
  it.each([
    ['an edit', { ...SOURCE, 'app/api/route.ts': 'Route' }],
    ['a rename', { 'app/layout.tsx': 'page', 'app/api/route.ts': 'route' }],
    ['a removal', { 'app/page.tsx': 'page' }],
    ['a new file', { ...SOURCE, 'next.config.js': '' }],
    ['a route in a folder whose name starts with a dot', { ...SOURCE, 'app/.well-known/route.ts': '' }],
  ])('changes with %s', (_, files) => {
    expect(hashOf(files)).not.toBe(hashOf(SOURCE));
  });

  it.each(['app/page.test.tsx', 'app/.page.tsx.swp', 'app/page.tsx~', 'app/.DS_Store', 'docs/operating.md'])(
    'ignores %s',
    (file) => {
      expect(hashOf({ ...SOURCE, [file]: 'text' })).toBe(hashOf(SOURCE));
    },
  );
});
