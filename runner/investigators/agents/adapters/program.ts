import type { AgentProgram } from '@/lib/domain/vocabulary';
import { agentFailed } from '@/runner/job/blocked';
import { quote } from '@/runner/sandbox/shell';
import { findProgram } from '../programs';
import { parseJson } from '@/lib/domain/text/parse-json';
import type { Adapter, Driver, AgentEvent } from './adapter';
import { failureOf, launch } from './launch';

/** An agent that is a program of its own, and prints one JSON event a line. */
export const programAdapter =
  (name: AgentProgram, driver: Driver): Adapter =>
  async (invocation) => {
    const { agent, monitor } = invocation;
    const program = findProgram(name);
    if (!program) throw agentFailed(`"${name}" has just been removed from the runner.`);
    let [line, parts, answer, stderr] = ['', '', '', ''];
    let error: string | undefined;

    function onEvent({ kind, text }: AgentEvent): void {
      // Pieces are joined first: a secret may lie across two of them.
      if (kind === 'part') return void (parts += text);
      const pieces = parts;
      parts = '';
      if (pieces) onEvent({ kind: 'say', text: pieces });
      if (kind === 'error') return void (error = text);
      if (kind === 'say' && text.trim()) answer = text;
      monitor.step(kind, text);
    }

    const finished = await launch(invocation, {
      command: driver.command(program.argv.map(quote).join(' '), agent),
      env: driver.env?.(agent),
      mounts: [program.mount],
      onOutput(stream, text) {
        if (stream === 'stderr') return void (stderr += text);
        const lines = text.split('\n');
        lines[0] = line + lines[0];
        line = lines.pop() ?? '';
        lines.flatMap((whole) => driver.read(parseJson(whole))).forEach(onEvent);
      },
    });
    [...driver.read(parseJson(line)), { kind: 'note', text: '' } as const].forEach(onEvent);
    if (error !== undefined || finished.run.exitCode !== 0) throw failureOf(invocation, finished, error || stderr);
    return answer;
  };
