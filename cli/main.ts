import { Command } from 'commander';
import { version } from '../package.json';
import { backupCommand } from './commands/backup';
import { ciCommand } from './commands/ci';
import { doctorCommand } from './commands/doctor';
import { resetPasswordCommand } from './commands/reset-password';
import { restoreCommand } from './commands/restore';
import { runnerCommand } from './commands/runner';
import { startCommand } from './commands/start';
import { runProgram } from './run-program';

const program = new Command('inquest')
  .description('A bug report goes in; a reproduced, explained and proven fix comes out.')
  .version(version)
  .addCommand(startCommand())
  .addCommand(runnerCommand())
  .addCommand(ciCommand())
  .addCommand(doctorCommand())
  .addCommand(backupCommand())
  .addCommand(restoreCommand())
  .addCommand(resetPasswordCommand());

await runProgram(program);
