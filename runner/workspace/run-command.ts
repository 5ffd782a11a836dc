import { randomUUID } from 'node:crypto';
import type { Run } from '@/lib/contracts/evidence';
import type { Service } from '@/lib/contracts/project-config';
import { supervise, type Ending } from '../sandbox/supervise';
import { capHit, capNote } from './cap-hit';
import { allowanceOf, launchArguments, type CheckoutState, type Launch } from './launch';
import { createTranscript, logText } from './transcript';
import type { Command, Finished } from './types';

export const runCommand = (checkout: CheckoutState, command: Launch) =>
  checkout.job.inTurn(() => runNow(checkout, command));

async function runNow(checkout: CheckoutState, command: Launch): Promise<Finished> {
  const { config, recorder, redactor, signal } = checkout.job;
  const allowance = await allowanceOf(checkout, command);
  signal.throwIfAborted();
  const services = servicesBeside(checkout, command);
  const argv = launchArguments(checkout, command, services);
  const transcript = createTranscript(redactor, command.quiet ? null : recorder);
  const shown = redactor.redact(command.command).replaceAll('\0', '');
  if (!command.quiet) logText(recorder, `\x1b[2m${command.label}\x1b[0m\n\x1b[36m$ ${shown}\x1b[0m\n`);

  command.onStart?.();
  const startedAt = new Date().toISOString();
  const started = performance.now();
  const ending = await supervise({
    argv,
    cwd: checkout.layout.folder,
    readySeconds: config.timeouts.ready,
    timeoutSeconds: command.timeoutSeconds,
    allowance,
    signals: command.signal ? [signal, command.signal] : [signal],
    onOutput(stream, text) {
      transcript.write(stream, text);
      if (stream !== 'services') command.onOutput?.(stream, text);
    },
  });
  signal.throwIfAborted();

  checkout.onWork?.(ending.processorMs ?? performance.now() - started);
  const besideOutput = transcript.flush();
  if (ending.unready?.service === null && ending.stopped === null) {
    throw new Error(`The sandbox could not be started: ${transcript.result().output.trim()}`);
  }
  const cap = capHit(ending, transcript.result().output, config);
  const capped = cap && capNote(cap, config);
  const startProblem = startProblemOf(ending, services, config.timeouts.ready, besideOutput, capped);
  const timedOut = ending.stopped === 'time';
  const note = startProblem ?? (timedOut ? `Stopped at the time limit of ${command.timeoutSeconds} s.` : capped);
  // Whatever a command did once it was refused room says nothing. Only running out of memory may be the very bug.
  const isStopped = ending.stopped !== null || cap === 'tmp';
  if (note) transcript.note(note);

  const { stdout, output } = transcript.result();
  const run: Run = {
    id: randomUUID(),
    label: command.label,
    command: shown,
    commit: checkout.commit,
    patch: checkout.patch,
    exitCode: isStopped ? null : ending.exitCode,
    signal: isStopped ? 'SIGKILL' : ending.signal,
    timedOut,
    cap,
    output,
    startedAt,
    durationMs: Math.round(performance.now() - started),
    reading: null,
  };
  run.reading = (await command.read?.(run, stdout)) ?? null;
  if (!command.quiet) {
    if (!/(?:^|\n)$/.test(output)) logText(recorder, '\n');
    if (run.exitCode !== 0 && !startProblem && besideOutput.trim()) {
      logText(recorder, `\x1b[2mBeside it, the services printed:\x1b[0m\n${besideOutput.trimEnd()}\n`);
    }
    recorder.record({ type: 'run', run });
  }
  return { run, stdout, besideOutput, startProblem: startProblem && redactor.redact(startProblem) };
}

type Beside = Service & { title: string };

function servicesBeside({ job: { config } }: CheckoutState, { beside }: Command): Beside[] {
  if (!beside) return [];
  const services = config.services.map((service) => ({ ...service, title: `The service "${service.name}"` }));
  return beside === 'app' && config.app ? [...services, { ...config.app, name: 'app', title: 'The app' }] : services;
}

function startProblemOf(
  { unready, stopped }: Ending,
  services: Beside[],
  seconds: number,
  said: string,
  capped: string | null,
): string | null {
  const service = services[unready?.service ?? -1];
  if (!service || stopped === 'abort') return null;
  if (capped) return `${service.title} did not get ready. ${capped}`;
  const what =
    stopped === 'time'
      ? `was not ready after ${seconds} s (checked by: ${service.ready})`
      : `exited with ${unready?.exitCode ?? 'a signal'} before the command could start`;
  return `${service.title} ${what}. ${said.trim() ? `Output:\n${said.trim()}` : 'It printed nothing.'}`;
}
