import type { Adapter } from './adapter';
import { failureOf, launch } from './launch';

/** A team's own command. It reads the prompt on its input and prints the answer; all that it prints is shown as it comes. */
export const command: Adapter = async (invocation) => {
  const { agent, redactor, monitor } = invocation;
  const streams = { stdout: redactor.stream(), stderr: redactor.stream() };
  const finished = await launch(invocation, {
    command: agent.command ?? '',
    onOutput: (stream, text) => monitor.step('say', streams[stream].write(text)),
  });
  for (const stream of Object.values(streams)) monitor.step('say', stream.end());
  if (finished.run.exitCode !== 0) throw failureOf(invocation, finished, finished.run.output);
  return finished.stdout;
};
