import { randomUUID } from 'node:crypto';
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import type { Run } from '@/lib/contracts/evidence';
import type { Service } from '@/lib/contracts/project-config';
import { LAYERS, withOverlay } from '../sandbox/overlay';
import { isWithin } from '../sandbox/paths';
import { startScript } from '../sandbox/start-script';
import { MOST_OUTPUT, supervise, type Ending } from '../sandbox/supervise';
import type { Mount } from '../sandbox/types';
import { commandEnv } from './command-env';
import { areasOfLayer, type Layout } from './layout';
import type { Site } from './site';
import { createTranscript, logText } from './transcript';
import type { Command, Finished } from './types';

const START_SCRIPT = '.start';

/** A checkout, as far as running a command in it goes. */
export interface Place {
  layout: Layout;
  commit: string;
  patch: string | null;
  /** Whether cached dependencies lie under it. */
  overlaid: boolean;
}

/** What a set-up gets that other commands do not. */
export interface Access {
  env: Record<string, string>;
  mounts: Mount[];
}

export const runCommand = (site: Site, place: Place, command: Command, access?: Access): Promise<Finished> =>
  site.inTurn(() => runNow(site, place, command, access));

async function runNow(site: Site, place: Place, command: Command, access?: Access): Promise<Finished> {
  const { config, recorder, redactor, signal } = site;
  signal.throwIfAborted();
  const services = servicesBeside(site, command);
  const argv = launchArguments(site, place, { command, services, access });
  const transcript = createTranscript(redactor, command.quiet ? null : recorder);
  const shown = redactor.redact(command.command).replaceAll('\0', '');
  if (!command.quiet) logText(recorder, `\x1b[2m${command.label}\x1b[0m\n\x1b[36m$ ${shown}\x1b[0m\n`);

  const startedAt = new Date().toISOString();
  const started = performance.now();
  const ended = new AbortController();
  const end = () => ended.abort();
  const signals = command.signal ? [signal, command.signal] : [signal];
  for (const one of signals) {
    if (one.aborted) end();
    one.addEventListener('abort', end);
  }
  const ending = await supervise({
    argv,
    cwd: place.layout.folder,
    readySeconds: config.timeouts.ready,
    timeoutSeconds: command.timeoutSeconds,
    signal: ended.signal,
    onOutput: transcript.write,
  }).finally(() => signals.forEach((one) => one.removeEventListener('abort', end)));
  signal.throwIfAborted();

  const servicesSaid = transcript.flush();
  if (ending.unready?.service === null && ending.stopped === null) {
    throw new Error(`The sandbox could not be started: ${transcript.result().output.trim()}`);
  }
  const startProblem = startProblemOf(ending, services, config.timeouts.ready, servicesSaid);
  const note = startProblem ?? stopNote(ending, command);
  if (note) transcript.note(note);

  const { stdout, output } = transcript.result();
  const run: Run = {
    id: randomUUID(),
    label: command.label,
    command: shown,
    commit: place.commit,
    patch: place.patch,
    exitCode: ending.stopped ? null : ending.exitCode,
    signal: ending.stopped ? 'SIGKILL' : ending.signal,
    timedOut: ending.stopped === 'time',
    output,
    startedAt,
    durationMs: Math.round(performance.now() - started),
    reading: null,
  };
  run.reading = command.read?.(run) ?? null;
  if (!command.quiet) {
    if (!/(?:^|\n)$/.test(output)) logText(recorder, '\n');
    recorder.record({ type: 'run', run });
  }
  return { run, stdout, startProblem: startProblem && redactor.redact(startProblem) };
}

type Beside = Service & { title: string };

function servicesBeside({ config }: Site, { beside }: Command): Beside[] {
  const services = beside
    ? config.services.map((service) => ({ ...service, title: `The service "${service.name}"` }))
    : [];
  return beside === 'app' && config.app ? [...services, { ...config.app, name: 'app', title: 'The app' }] : services;
}

function startProblemOf(
  { unready, stopped }: Ending,
  services: Beside[],
  seconds: number,
  said: string,
): string | null {
  const service = services[unready?.service ?? -1];
  if (!service || stopped === 'abort') return null;
  const what =
    stopped === 'time'
      ? `was not ready after ${seconds} s (checked by: ${service.ready})`
      : `exited with ${unready?.exitCode ?? 'a signal'} before the command could start`;
  return `${service.title} ${what}. ${said.trim() ? `Output:\n${said.trim()}` : 'It printed nothing.'}`;
}

function stopNote({ stopped }: Ending, { timeoutSeconds }: Command): string | null {
  if (stopped === 'time') return `Stopped at the time limit of ${timeoutSeconds} s.`;
  return stopped === 'output' ? `Stopped after printing more than ${MOST_OUTPUT / 1024 / 1024} MB.` : null;
}

/** Writes the command's tools and its start script, and gives the arguments that run it in the sandbox. */
function launchArguments(
  site: Site,
  { layout, overlaid }: Place,
  { command, services, access }: { command: Command; services: Service[]; access?: Access },
): string[] {
  const { config, sandbox } = site;
  const { folder, host, inside } = layout;
  const network = config.network || access !== undefined;
  const own = randomUUID().slice(0, 8);
  if (overlaid || sandbox.kind === 'none') mkdirSync(join(folder, own));

  const defaults = { ...(sandbox.kind === 'none' && { TMPDIR: join(folder, own) }), ...access?.env };
  const workdir = join(inside.root, config.workdir);
  const script = startScript({
    command: command.command,
    cwd: command.cwd === 'root' ? inside.root : workdir,
    env: commandEnv(site, inside, { network, defaults, env: command.env }),
    memoryMb: config.memoryMb,
    services,
    servicesCwd: workdir,
  });
  writeTools(host.tools, { ...command.tools, [START_SCRIPT]: script });

  const seen = { ...host, ...(overlaid && areasOfLayer(join(folder, LAYERS.merged))) };
  const mounts: Mount[] = [
    ...site.mounts,
    ...(access?.mounts ?? []),
    ...(['root', 'home', 'scratch'] as const).map((area): Mount => ({
      type: 'write',
      from: seen[area],
      at: inside[area],
    })),
    { type: 'read', from: host.tools, at: inside.tools },
  ];
  const argv = sandbox.confine({ mounts, network }, ['/bin/sh', join(inside.tools, START_SCRIPT)]);
  return overlaid ? withOverlay(own, argv) : argv;
}

/** Synchronously: a process forked while a file is open for writing would make it "busy" to execute. */
function writeTools(folder: string, tools: Record<string, string>): void {
  for (const [name, content] of Object.entries(tools)) {
    const path = resolve(folder, name);
    if (!isWithin(folder, path)) throw new Error(`"${name}" is not a name inside the tools folder.`);
    mkdirSync(dirname(path), { recursive: true });
    rmSync(path, { force: true });
    writeFileSync(path, content, { mode: 0o500 });
  }
}
