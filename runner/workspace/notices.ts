import { logLine, recordTrail, type Recorder } from '../job/recorder';

/** The ways in which a job's checkouts differ from a maintainer's, such as a missing version. Each is said once. */
export interface Notices {
  add(text: string): void;
  all(): string[];
}

/** Every job logs them. They would repeat on the trail, so only one kind of job puts them there. */
export function createNotices(recorder: Recorder, onTrail: boolean): Notices {
  const said = new Set<string>();
  return {
    add(text) {
      if (said.has(text)) return;
      said.add(text);
      logLine(recorder, text);
      if (onTrail) recordTrail(recorder, 'Set the project up', text);
    },
    all: () => [...said],
  };
}
