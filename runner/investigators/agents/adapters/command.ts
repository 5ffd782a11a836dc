import type { Adapter } from './adapter';
import { failureOf, launch } from './launch';

/** A team's own command. It reads the prompt on its input and prints the answer; all that it prints is shown as it comes. */
export const command: Adapter = async (exchange) => {
  const { agent, redactor, watch } = exchange;
  const streams = { stdout: redactor.stream(), stderr: redactor.stream() };
  const finished = await launch(exchange, {
    command: agent.command ?? '',
    onOutput: (stream, text) => watch.step('say', streams[stream].write(text)),
  });
  for (const stream of Object.values(streams)) watch.step('say', stream.end());
  if (finished.run.exitCode !== 0) throw failureOf(exchange, finished, finished.run.output);
  return finished.stdout;
};
