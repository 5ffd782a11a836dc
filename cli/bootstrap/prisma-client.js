import { runChild } from './child.js';
import { inRoot } from './paths.js';
import { ensureOutput } from './step.js';

export function generatePrismaClient() {
  // Prisma downloads its schema engine unless told of a file to take for it. Generating never runs that file.
  const env = { ...process.env, PRISMA_SCHEMA_ENGINE_BINARY: process.execPath, CHECKPOINT_DISABLE: '1' };
  const args = [inRoot('node_modules/prisma/build/index.js'), 'generate'];
  return ensureOutput({
    name: 'prisma',
    title: 'Generating the database client',
    sources: ['prisma/schema.prisma'],
    output: 'lib/server/generated/client.ts',
    work: () => runChild('Generating the database client', process.execPath, args, { env }),
  });
}
