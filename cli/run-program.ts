import { CommanderError, type Command } from 'commander';
import { errorCode } from './bootstrap/messages.js';
import { Failure } from './failure';
import { inert, note, printJson } from './output';

function overrideExits(command: Command): void {
  command.exitOverride().configureOutput({ outputError: (text, write) => write(inert(text)) });
  command.commands.forEach(overrideExits);
}

function report({ kind, message, exitCode }: Failure): void {
  if (process.argv.includes('--json')) printJson({ error: { code: kind, message } });
  process.exitCode = exitCode;
}

/** Runs the command that the arguments name, and gives each way of failing its exit code. */
export async function runProgram(program: Command): Promise<void> {
  overrideExits(program);
  // A reader that has seen enough, such as `head`, is no failure.
  process.stdout.on('error', (error) => errorCode(error) === 'EPIPE' || note(`Cannot print: ${error.message}`));
  try {
    await program.parseAsync();
  } catch (error) {
    if (error instanceof CommanderError) {
      if (error.exitCode !== 0) report(new Failure('usage', error.message));
    } else if (error instanceof Failure) {
      note(`error: ${error.message}`);
      report(error);
    } else throw error;
  }
}
