import type { AgentRun, AgentStep, JobAgent } from '@/lib/contracts/agent';
import { costOf, exhaustion, outOfTime, tokensIn, type Tokens } from '@/lib/domain/budget';
import { storableText } from '@/lib/domain/storable-text';
import { count } from '@/lib/domain/words';
import { agentFailed, Blocked } from '../../job/blocked';
import type { JobContext } from '@/runner/workspace/job-context';
import { logLine } from '../../job/recorder';
import type { Redactor } from '@/runner/job/redaction/create-redactor';
import type { Ledger } from './ledger';
import { clip } from './text';

const TICK_MS = 250;
/** The clock on the page needs no more. */
const REPORT_MS = 5000;
const LONGEST = { step: 8000, prompt: 300_000, logged: 200 };
const MOST_STEPS = 3000;

/** Keeps one run within its limits, and tells the app what it does. */
export interface Watch {
  /** Aborted, with the reason, when the run must end. */
  readonly signal: AbortSignal;
  stop(reason: Blocked): void;
  /** A sign of life. */
  stir(): void;
  /** Until the next sign of life, silence is not the agent's fault. */
  excuse(): void;
  step(kind: AgentStep['kind'], text: string): void;
  /** Counts a request to the model, or ends the run if there is no budget for one. */
  takeTurn(): void;
  pay(tokens: Tokens): void;
  end(problem: string | null): void;
}

export function startWatch(
  { recorder, signal: job }: JobContext,
  run: AgentRun,
  { agent, ledger, redactor }: { agent: JobAgent; ledger: Ledger; redactor: Redactor },
): Watch {
  const own = new AbortController();
  const cancel = () => own.abort(job.reason);
  const overBudget = (why: string | null) => why && own.abort(new Blocked(why, [], 'budget'));
  const { idleSeconds } = ledger.now().limits;
  const started = performance.now();
  let [stirred, reported, steps] = [started, started, 0];

  function report(): void {
    reported = performance.now();
    run.seconds = (reported - started) / 1000;
    recorder.record({ type: 'agent_run', run: { ...run } });
  }

  const clock = setInterval(() => {
    const now = performance.now();
    run.seconds = (now - started) / 1000;
    overBudget(outOfTime(ledger.now()));
    if (now - stirred > idleSeconds * 1000) {
      own.abort(
        agentFailed(`${agent.name} was stopped at its idle limit: it did nothing for ${count(idleSeconds, 'second')}.`),
      );
    }
    if (now - reported > REPORT_MS) report();
  }, TICK_MS);
  job.addEventListener('abort', cancel);
  ledger.add(run);
  report();

  return {
    signal: own.signal,
    stop: (reason) => own.abort(reason),
    stir: () => void (stirred = performance.now()),
    excuse: () => void (stirred = Infinity),
    step(kind, said) {
      if (!said.trim() || ++steps > MOST_STEPS) return;
      // Redacted before it is cut, or the cut could leave half a secret that nothing recognises.
      const whole = steps === MOST_STEPS ? 'Further steps are not recorded.' : storableText(redactor.redact(said));
      const text = clip(whole.trimEnd(), kind === 'prompt' ? LONGEST.prompt : LONGEST.step);
      recorder.record({ type: 'agent_step', agentRunId: run.id, step: { kind, text } });
      if (kind === 'tool' || kind === 'note')
        logLine(recorder, `  ${text.replace(/\s+/g, ' ').slice(0, LONGEST.logged).toWellFormed()}`);
    },
    takeTurn() {
      overBudget(exhaustion(ledger.now()));
      own.signal.throwIfAborted();
      run.turns++;
    },
    pay(tokens) {
      run.tokens += tokensIn(tokens);
      run.costUsd += costOf(tokens, agent.prices);
      report();
    },
    end(problem) {
      clearInterval(clock);
      job.removeEventListener('abort', cancel);
      Object.assign(run, { ended: true, problem });
      report();
    },
  };
}
