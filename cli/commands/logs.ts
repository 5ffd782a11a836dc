import { api } from '@/lib/contracts/api';
import type { Issue, PhaseEntry } from '@/lib/contracts/issue';
import { note, oneLine, print, printJson } from '../output';
import { byLines } from '../progress';
import { openServer, serverCommand, type Server, type ServerOptions } from '../remote/connection';
import { follow } from '../remote/follow';
import { getIssue, inWords, ISSUE_ARGUMENT } from '../remote/issues';

/** Prints what is new in the phases' logs each time that it is called, under a heading whenever the phase changes. */
function createReader({ call }: Server, json: boolean) {
  const read = new Map<string, { cursor: number; ended: boolean; lines: ReturnType<typeof byLines> }>();
  let last: string | undefined;

  function write({ id, phase }: PhaseEntry, text: string): void {
    if (json) return printJson({ phaseId: id, phase, text: `${text}\n` });
    if (last !== id) print(`${last ? '\n' : ''}== ${inWords(phase)} ==`);
    last = id;
    print(text);
  }

  return async (entry: PhaseEntry, isLastLook: boolean) => {
    const state = read.get(entry.id) ?? { cursor: 0, ended: false, lines: byLines((text) => write(entry, text)) };
    read.set(entry.id, state);
    if (state.ended || entry.state === 'queued') return;
    for (let more = true; more;) {
      const log = await call(api.getLog, { params: { id: entry.id }, query: { after: state.cursor } });
      state.lines.add(log.text);
      [state.cursor, more] = [log.cursor, log.more];
    }
    state.ended = entry.state !== 'running';
    if (state.ended || isLastLook) state.lines.end();
    if (state.ended && entry.summary) write(entry, `=> ${oneLine(entry.summary)}`);
  };
}

async function logs(name: string, options: ServerOptions & { follow?: boolean }): Promise<void> {
  const server = openServer(options);
  const readOn = createReader(server, options.json ?? false);
  let said: string | null = null;
  async function look({ phases, nextStep }: Issue): Promise<void> {
    for (const entry of phases) await readOn(entry, !options.follow);
    if (nextStep.noRunner && nextStep.noRunner !== said) note((said = nextStep.noRunner));
  }
  const first = await getIssue(server, name);
  await look(first);
  const issue = options.follow && first.busy ? await follow(server, first, look) : first;
  note(oneLine(`${issue.key}, ${inWords(issue.status)}: ${issue.nextStep.headline}`));
}

export const logsCommand = () =>
  serverCommand('logs')
    .description('print what the runners did for an issue')
    .argument(...ISSUE_ARGUMENT)
    .option('-f, --follow', 'go on until they are done with it')
    .action(logs);
