import { storableText } from '@/lib/domain/text/storable-text';
import { LIMITS } from '@/lib/domain/defaults';
import type { Recorder } from '../job/recorder';
import type { Redactor } from '../job/redaction/create-redactor';
import type { Stream } from '../sandbox/supervise';

const MAX_STDOUT = 32 * 1024 * 1024;
/** So that one talkative command leaves room in the job's log for those after it. */
const MAX_LOGGED = LIMITS.jobLog / 16;
const KEPT_OF_SERVICES = 8000;
/** Room for the line that says how much was left out. */
const GAP_ROOM = 64;

/** Keeps the start and the end of a text that may be of any length. */
function createClip(limit: number) {
  const half = (limit - GAP_ROOM) / 2;
  let [head, tail, length] = ['', '', 0];
  return {
    add(text: string) {
      const room = half - head.length;
      head += text.slice(0, room);
      tail += text.slice(room);
      if (tail.length > 4 * half) tail = tail.slice(-half);
      length += text.length;
    },
    text() {
      const leftOut = length - 2 * half;
      return (
        leftOut > 0 ? `${head}\n… ${leftOut} characters left out …\n${tail.slice(-half)}` : head + tail
      ).toWellFormed();
    },
  };
}

/** Takes what a command prints, and makes of it the run's output and the live log, both redacted. */
export function createTranscript(redactor: Redactor, log: Recorder | null) {
  const streams = { stdout: redactor.stream(), stderr: redactor.stream(), services: redactor.stream() };
  const output = createClip(LIMITS.runOutput);
  const services = createClip(KEPT_OF_SERVICES);
  let stdout = '';
  let logged = 0;

  function keep(stream: Stream, redacted: string) {
    const text = storableText(redacted);
    (stream === 'services' ? services : output).add(text);
    if (!log || stream === 'services' || logged > MAX_LOGGED) return;
    logText(log, text);
    logged += text.length;
    if (logged > MAX_LOGGED) logText(log, '\n… the rest is left out of the log; the run keeps its end …\n');
  }

  return {
    write(stream: Stream, text: string) {
      if (stream === 'stdout') stdout += text.slice(0, MAX_STDOUT - stdout.length);
      keep(stream, streams[stream].write(text));
    },
    /** Lets out what redaction was holding back, and gives what the services printed. */
    flush(): string {
      for (const stream of ['stdout', 'stderr', 'services'] as const) keep(stream, streams[stream].end());
      return services.text();
    },
    /** Adds a line of the runner's own. */
    note: (line: string) => keep('stderr', `${/(?:^|\n)$/.test(output.text()) ? '' : '\n'}${redactor.redact(line)}\n`),
    result: () => ({ stdout, output: output.text() }),
  };
}

export function logText(recorder: Recorder, text: string): void {
  for (let at = 0; at < text.length; at += LIMITS.logChunk) {
    recorder.record({ type: 'log', text: text.slice(at, at + LIMITS.logChunk).toWellFormed() });
  }
}
