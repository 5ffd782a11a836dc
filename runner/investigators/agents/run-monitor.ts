import type { AgentRun, AgentStep, JobAgent } from '@/lib/contracts/agent';
import { costOf, exhaustion, outOfTime, tokensIn, type Budget, type Tokens } from '@/lib/domain/investigation/budget';
import { storableText } from '@/lib/domain/text/storable-text';
import { count } from '@/lib/domain/text/words';
import { agentFailed, Blocked } from '@/runner/job/blocked';
import type { JobContext } from '@/runner/workspace/job-context';
import { logLine } from '@/runner/job/recorder';
import type { Redactor } from '@/runner/job/redaction/create-redactor';
import { clip } from '@/lib/domain/text/clip';

const TICK_MS = 250;
/** The clock on the page needs no more. */
const REPORT_MS = 5000;
const MAX_LENGTH = { step: 8000, prompt: 300_000, logged: 200 };
const MAX_STEPS = 3000;

export type RunMonitor = ReturnType<typeof startRunMonitor>;

/** Keeps one run within its limits, and tells the app what it does. */
export function startRunMonitor(
  { recorder, signal: job }: JobContext,
  run: AgentRun,
  { agent, budget, redactor }: { agent: JobAgent; budget: () => Budget; redactor: Redactor },
) {
  const own = new AbortController();
  const signal = AbortSignal.any([job, own.signal]);
  const overBudget = (why: string | null) => why && own.abort(new Blocked(why, [], 'budget'));
  const { idleSeconds } = budget().limits;
  const started = performance.now();
  let [lastActive, reported, steps] = [started, started, 0];

  function report(): void {
    reported = performance.now();
    run.seconds = (reported - started) / 1000;
    recorder.record({ type: 'agent_run', run: { ...run } });
  }

  const clock = setInterval(() => {
    const now = performance.now();
    run.seconds = (now - started) / 1000;
    overBudget(outOfTime(budget()));
    if (now - lastActive > idleSeconds * 1000) {
      own.abort(
        agentFailed(`${agent.name} was stopped at its idle limit: it did nothing for ${count(idleSeconds, 'second')}.`),
      );
    }
    if (now - reported > REPORT_MS) report();
  }, TICK_MS);
  report();

  return {
    /** Aborted, with the reason, when the run must end. */
    signal,
    stop: (reason: Blocked) => own.abort(reason),
    /** Restarts the idle timer. */
    markActive: () => void (lastActive = performance.now()),
    /** Suspends the idle timer until the next `markActive`, while the agent waits for the runner. */
    pauseIdleTimer: () => void (lastActive = Infinity),
    step(kind: AgentStep['kind'], said: string) {
      if (!said.trim() || ++steps > MAX_STEPS) return;
      // Redacted before it is cut, or the cut could leave half a secret that nothing recognises.
      const whole = steps === MAX_STEPS ? 'Further steps are not recorded.' : storableText(redactor.redact(said));
      const text = clip(whole.trimEnd(), kind === 'prompt' ? MAX_LENGTH.prompt : MAX_LENGTH.step);
      recorder.record({ type: 'agent_step', agentRunId: run.id, step: { kind, text } });
      if (kind === 'tool' || kind === 'note')
        logLine(recorder, `  ${text.replace(/\s+/g, ' ').slice(0, MAX_LENGTH.logged).toWellFormed()}`);
    },
    /** Counts a request to the model, or ends the run if there is no budget for one. */
    countTurn() {
      overBudget(exhaustion(budget()));
      signal.throwIfAborted();
      run.turns++;
    },
    addUsage(tokens: Tokens) {
      run.tokens += tokensIn(tokens);
      run.costUsd += costOf(tokens, agent.prices);
      report();
    },
    end(problem: string | null) {
      clearInterval(clock);
      Object.assign(run, { ended: true, problem });
      report();
    },
  };
}
