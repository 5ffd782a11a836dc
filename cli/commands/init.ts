import { existsSync } from 'node:fs';
import { rm, writeFile } from 'node:fs/promises';
import { RP_MANIFEST } from '@/lib/domain/integrations/rp-manifest';
import { Failure } from '../failure';
import { at, findCheckout } from '../local/checkout';
import { withRpExitCodes, rpCommand } from '../local/rp-command';
import { withRunner } from '../local/with-runner';
import { answer, note } from '../output';

const manifestFor = (test: string | undefined) =>
  [
    'version: 1',
    '',
    test ? `verify-cmd: ${test.trim().replace(/\s*\n\s*/g, '; ')}` : '# verify-cmd: the command that runs the tests',
    '',
    '# With folders named here, every fix must add or change a test in one of them.',
    '# tests:',
    '#   - test',
    '',
  ].join('\n');

/** In the current folder, as rp does: in a monorepo, that makes one package the project. */
async function init(options: { json?: boolean }): Promise<void> {
  if (existsSync(RP_MANIFEST)) throw new Failure('conflict', `${RP_MANIFEST} already exists`);
  const found = await findCheckout();
  // It marks the folder as a project, which the runner needs even to look at it.
  await writeFile(RP_MANIFEST, manifestFor(undefined));
  const { test } = await withRunner({ ...found, ...at(found.top, process.cwd()) }, {}, ({ session }) =>
    session.withWorkspace(async ({ config }) => config),
  ).finally(() => rm(RP_MANIFEST));
  await writeFile(RP_MANIFEST, manifestFor(test));
  answer(options, { created: RP_MANIFEST, verifyCommand: test ?? null }, `created ${RP_MANIFEST}`);
  if (!test) note(`No test command was found. Name one as verify-cmd in ${RP_MANIFEST}.`);
}

export const initCommand = () =>
  rpCommand('init')
    .description(`write ${RP_MANIFEST}, with the test command that is detected`)
    .action(withRpExitCodes(init));
