import { Command } from 'commander';
import { importRunner } from '../bootstrap/bundle.js';

async function doctor({ json }: { json?: boolean }): Promise<void> {
  const { checkMachine } = await importRunner();
  const checks = await checkMachine();
  const lines = checks.map(({ name, result, detail }) => `${result.padEnd(8)}${name.padEnd(13)}${detail}`);
  console.log(json ? JSON.stringify({ checks }) : lines.join('\n'));
  if (checks.some(({ result }) => result === 'failed')) process.exitCode = 1;
}

export const doctorCommand = () =>
  new Command('doctor')
    .description('check git, the sandbox and the coding agents on this machine')
    .option('--json', 'print the checks as JSON')
    .action(doctor);
