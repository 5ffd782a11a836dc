import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { closeSync } from 'node:fs';
import { Socket } from 'node:net';
import { createInterface } from 'node:readline';
import type { Readable } from 'node:stream';
import { MAX_OUTPUT_MB, type Cap } from '@/lib/domain/runners/caps';
import { killGroup } from './kill-group';
import { takePipes } from './pipes';
import { launcherEnv } from './probe';
import { readTimes } from './read-times';
import { MB, watchCaps, type Allowance } from './watch-caps';

const MAX_OUTPUT = MAX_OUTPUT_MB * MB;
/** Without a sandbox, a process can leave its group and hold the pipes open for ever. */
const DRAIN_MS = 2000;

export type Stream = 'stdout' | 'stderr' | 'services';

export interface Supervision {
  /** Ends in a script made by `startScript`. */
  argv: string[];
  cwd: string;
  /** The time that each service has to become ready, and then the time that the command has. */
  readySeconds: number;
  timeoutSeconds: number;
  allowance: Allowance;
  /** Any of them ends it. */
  signals: AbortSignal[];
  onOutput(stream: Stream, text: string): void;
}

export interface Ending {
  exitCode: number | null;
  signal: string | null;
  /** Why the runner ended it, if it did. */
  stopped: 'time' | Cap | 'abort' | 'service' | null;
  /** In bytes, as far as the runner saw. */
  peakTmpBytes: number;
  /** Null if it did not end by itself. */
  processorMs: number | null;
  /** Null once the command itself has begun. `service` is null if not even the sandbox came up. */
  unready: { service: number | null; exitCode: number | null } | null;
}

/** Runs a confined command to its end, or to a limit. When this returns, every process that it started is dead. */
export async function supervise(request: Supervision): Promise<Ending> {
  const [stdout, stderr, services] = await takePipes();
  const [file = '', ...args] = request.argv;
  const readers = Object.entries({ stdout, stderr, services }).map(
    ([stream, { read }]) => [stream as Stream, new Socket({ fd: read, writable: false }).setEncoding('utf8')] as const,
  );
  const caps = watchCaps(request.allowance, (cap) => stop(cap));
  const child = spawn(file, args, {
    cwd: request.cwd,
    env: launcherEnv(),
    detached: true,
    stdio: ['ignore', stdout.write, stderr.write, 'pipe', services.write],
  });
  for (const { write } of [stdout, stderr, services]) closeSync(write);

  const ending: Ending = {
    exitCode: null,
    signal: null,
    stopped: null,
    peakTmpBytes: 0,
    processorMs: null,
    unready: { service: null, exitCode: null },
  };
  let exited = false;
  const stop = (why: Ending['stopped']) => {
    ending.stopped ??= why;
    if (!exited) killGroup(child);
  };
  let timer: NodeJS.Timeout | undefined;
  const allow = (seconds: number) => {
    clearTimeout(timer);
    timer = setTimeout(() => stop('time'), seconds * 1000);
  };
  const abort = () => stop('abort');
  for (const signal of request.signals) signal.addEventListener('abort', abort);
  if (request.signals.some(({ aborted }) => aborted)) abort();
  allow(Math.max(request.readySeconds, request.timeoutSeconds));

  let printed = 0;
  for (const [stream, reader] of readers) {
    reader.on('data', (text: string) => {
      if (printed > MAX_OUTPUT) return;
      request.onOutput(stream, text);
      if (stream !== 'services') printed += text.length;
      if (printed > MAX_OUTPUT) stop('output');
    });
  }

  const control = child.stdio[3] as Readable;
  createInterface(control)
    .on('error', () => stop('abort'))
    .on('line', (line) => {
      if (child.pid && !exited) caps.start(child.pid);
      caps.hear(line);
      if (/^\d+m/.test(line)) ending.processorMs = (ending.processorMs ?? 0) + readTimes(line);
      if (line === 'stopping') allow(request.readySeconds);
      if (!ending.unready || ending.stopped) return;
      const [word, service, exitCode] = line.split(' ');
      ending.unready =
        word === 'ready' ? null : { service: Number(service), exitCode: exitCode ? Number(exitCode) : null };
      if (word === 'exited') stop('service');
      else allow(word === 'ready' ? request.timeoutSeconds : request.readySeconds);
    });

  const streams = [control, ...readers.map(([, reader]) => reader)];
  const drained = Promise.all(streams.map((stream) => new Promise((resolve) => stream.once('close', resolve))));
  try {
    [ending.exitCode, ending.signal] = (await once(child, 'exit')) as [number | null, string | null];
  } finally {
    for (const signal of request.signals) signal.removeEventListener('abort', abort);
    clearTimeout(timer);
    killGroup(child);
    exited = true;
    const giveUp = setTimeout(() => setImmediate(() => streams.forEach((stream) => stream.destroy())), DRAIN_MS);
    await drained;
    clearTimeout(giveUp);
    clearTimeout(timer);
    ending.peakTmpBytes = await caps.end();
  }
  return ending;
}
