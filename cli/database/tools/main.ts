import { Command } from 'commander';
import path from 'node:path';
import { Refusal, runMain, say } from '../../bootstrap/messages.js';
import { generatePrismaClient } from '../../bootstrap/prisma-client.js';
import { PRISMA_DIR } from '../migrations';
import { findDrift, writeMigration } from './drift';

const program = new Command('db').description('Offline tools for the Prisma schema.');

program.command('generate').description('generate the Prisma client').action(generatePrismaClient);

program
  .command('migration <name>')
  .description('write the migration that leads to the schema')
  .action(async (name: string) =>
    say(`Wrote ${path.relative('.', await writeMigration(PRISMA_DIR, name, new Date()))}`),
  );

program
  .command('drift')
  .description('fail unless the migrations lead to the schema')
  .action(async () => {
    const drift = await findDrift(PRISMA_DIR);
    if (drift) throw new Refusal(`The schema needs a migration (npm run db:migration -- NAME):\n\n${drift}`);
    say('The migrations lead to the schema.');
  });

await runMain(() => program.parseAsync());
