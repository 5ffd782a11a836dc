import { Command } from 'commander';
import { version } from '../package.json';
import { approveCommand } from './commands/approve';
import { backtestCommand } from './commands/backtest';
import { backupCommand } from './commands/backup';
import { bundleCommand } from './commands/bundle';
import { checkCommand } from './commands/check';
import { ciCommand } from './commands/ci';
import { commitCommand } from './commands/commit';
import { configCommand } from './commands/config';
import { doctorCommand } from './commands/doctor';
import { explainCommand } from './commands/explain';
import { fixCommand } from './commands/fix';
import { importCommand } from './commands/import';
import { initCommand } from './commands/init';
import { inspectCommand } from './commands/inspect';
import { listCommand } from './commands/list';
import { loginCommand, logoutCommand } from './commands/login';
import { logsCommand } from './commands/logs';
import { reportCommand } from './commands/report';
import { resetPasswordCommand } from './commands/reset-password';
import { restoreCommand } from './commands/restore';
import { runnerCommand } from './commands/runner';
import { showCommand } from './commands/show';
import { startCommand } from './commands/start';
import { submitCommand } from './commands/submit';
import { verifyCommand } from './commands/verify';
import { runProgram } from './run-program';

const GROUPS = {
  'With a server:': [
    loginCommand,
    logoutCommand,
    submitCommand,
    ciCommand,
    listCommand,
    showCommand,
    logsCommand,
    approveCommand,
    reportCommand,
    bundleCommand,
    importCommand,
  ],
  'In a checkout, with no server:': [
    initCommand,
    inspectCommand,
    explainCommand,
    checkCommand,
    fixCommand,
    commitCommand,
    configCommand,
    verifyCommand,
    backtestCommand,
  ],
  'To run Inquest:': [startCommand, runnerCommand, doctorCommand, backupCommand, restoreCommand, resetPasswordCommand],
};

const EXIT_CODES = `
Exit codes: 0 done, 1 the answer is no, 2 bad input, 3 not allowed, 4 not found,
5 conflict, 6 server unavailable. As in rp, init to config end any failure with 1.`;

const program = new Command('inquest')
  .description('A bug report goes in; a reproduced, explained and proven fix comes out.')
  .version(version)
  .addHelpText('after', EXIT_CODES);
for (const [heading, commands] of Object.entries(GROUPS)) {
  for (const command of commands) program.addCommand(command().helpGroup(heading));
}

await runProgram(program);
