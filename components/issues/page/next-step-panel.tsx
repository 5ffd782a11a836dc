import clsx from 'clsx';
import { ArrowDown, FileText, Settings } from 'lucide-react';
import type { ComponentProps } from 'react';
import { InstrumentationLink } from '@/components/investigation/evidence/unconfirmed';
import { RunsLink } from '@/components/investigation/runs/runs-button';
import { AnswerForm } from '@/components/investigation/steering/answer-form';
import { suggestedMoves } from '@/components/investigation/steering/moves';
import { MoveButton, useSteering } from '@/components/investigation/steering/steering';
import { SignIcon, TONE_FILL } from '@/components/ui/badge';
import { ButtonLink } from '@/components/ui/button';
import { Disclosure } from '@/components/ui/disclosure';
import { Prose, Sentence } from '@/components/ui/sentence';
import { TextLink } from '@/components/ui/text-link';
import { NO_RUNNER_SIGN, standingSign, working } from '@/components/ui/verdict-signs';
import { useIssue } from '@/lib/client/current-issue';
import { projectPath, reportPath } from '@/lib/client/paths';
import { useCan } from '@/lib/client/viewer';
import { WAITING_WORDS } from '@/lib/client/words';
import { exhaustion, outOfRuns } from '@/lib/domain/investigation/budget';
import { count } from '@/lib/domain/text/words';
import type { StopReason } from '@/lib/domain/vocabulary';
import { AlarmButtons } from './alarm-buttons';
import { Attempts } from './attempts';
import { FixButtons } from './fix-buttons';

/** Where to read about, or change, what stopped the work. */
function StopLink() {
  const { id, nextStep, projectId, agentWork } = useIssue();
  const configures = useCan('configure');
  const projectSettings = configures && { href: projectPath(projectId), icon: Settings, children: 'Project settings' };
  const agentSettings = configures && { href: '/settings', icon: Settings, children: 'Agent settings' };
  // An issue's own limits are set in its project, and the monthly budget beside the team's agents.
  const own = agentWork && { ...agentWork, monthly: null };
  const atOwnLimit = own !== null && (exhaustion(own) ?? outOfRuns(own)) !== null;
  const links: Partial<Record<StopReason, ComponentProps<typeof ButtonLink> | false>> = {
    architectural: { href: reportPath(id, 'decision'), icon: FileText, children: 'Draft decision record' },
    diagnosed: { href: reportPath(id, 'investigation'), icon: FileText, children: 'Investigation report' },
    security: { href: '#options', native: true, icon: ArrowDown, children: 'Read the finding' },
    job_failed: projectSettings,
    agent_failed: agentSettings,
    budget: atOwnLimit ? projectSettings : agentSettings,
  };
  const link = nextStep.reason && links[nextStep.reason];
  return link && <ButtonLink {...link} />;
}

function Buttons() {
  const issue = useIssue();
  const { nextStep, options, reproduction } = issue;
  const moves = suggestedMoves(issue, useSteering().offered);
  const proven = options.filter(({ approvable }) => approvable);
  const onlyStopgaps = proven.length > 0 && proven.every(({ stopgap }) => stopgap);
  const outOfScope = options.some(({ checks }) =>
    checks.some(({ key, result, waiver }) => key.startsWith('guard:scope:') && result === 'blocked' && !waiver),
  );
  return (
    <div className="flex flex-wrap items-center gap-2 empty:hidden">
      {nextStep.accepts.includes('approval') && (
        <ButtonLink native href="#options" variant="primary" icon={ArrowDown}>
          Review {count(proven.length, onlyStopgaps ? 'stopgap' : 'proven option')}
        </ButtonLink>
      )}
      {moves.map((move, index) => (
        <MoveButton key={move} move={move} variant={index === 0 && proven.length === 0 ? 'primary' : 'secondary'} />
      ))}
      {onlyStopgaps && <MoveButton move="patch" />}
      {reproduction?.doubt && !moves.includes('reproducer') && (
        <MoveButton move={issue.suppliedReproducer ? 'reproducer' : 'editor'} />
      )}
      {nextStep.reason === 'no_fix' && outOfScope && <MoveButton move="unlock" />}
      {nextStep.alarm && <AlarmButtons />}
      {nextStep.reason === 'stalled' && <InstrumentationLink />}
      <StopLink />
      <FixButtons />
      {nextStep.waitingFor === 'runner' && <MoveButton move="cancel" />}
      <RunsLink claim={nextStep.headline} runs={nextStep.runs} />
    </div>
  );
}

/** What the issue waits for, from whom, and the buttons that give it. */
export function NextStepPanel() {
  const { nextStep, status, phases } = useIssue();
  const { headline, waitingFor, reason, accepts, tried, noRunner } = nextStep;
  const withRunner = waitingFor === 'runner';
  const running = phases.findLast(({ state }) => state === 'running');
  const stranded = withRunner && !running && noRunner !== null;
  const sign = stranded ? NO_RUNNER_SIGN : withRunner ? working(headline) : standingSign({ status, nextStep });
  const detail =
    nextStep.detail || (withRunner && !noRunner && (running ? running.summary : 'Waiting for a free runner.'));
  const answers = useCan('investigate') && accepts.includes('answer');
  const { editor } = useSteering();
  const asksInEditor = editor.isShown && !editor.isOptional;
  const stacked = reason || noRunner || nextStep.alarm || status === 'triage' || nextStep.detail?.includes('\n');

  return (
    <section
      id="next-step"
      tabIndex={-1}
      aria-label="Next step"
      className={clsx('flex gap-3 border-b p-4 outline-none', TONE_FILL[sign.tone])}
    >
      <SignIcon sign={sign} silent className={clsx('mt-px size-5', !stacked && !detail && 'sm:self-center')} />
      <div className={clsx('flex min-w-0 flex-1 gap-3', stacked ? 'flex-col' : 'max-sm:flex-col sm:items-center')}>
        <div className="min-w-0 flex-1">
          <div className="flex flex-wrap items-baseline gap-x-3">
            <h2 aria-live="polite" className="text-base font-semibold">
              {headline}
            </h2>
            {!withRunner && <span className="text-xs text-muted">{WAITING_WORDS[waitingFor]}</span>}
          </div>
          {detail && (
            <div className="mt-0.5 space-y-1.5">
              {detail
                .split('\n\n')
                .filter((paragraph) => !tried.some(({ showed }) => showed === paragraph))
                .map((paragraph, index) => (
                  <Prose key={index} className={withRunner ? 'truncate' : 'whitespace-pre-wrap'}>
                    {paragraph}
                  </Prose>
                ))}
            </div>
          )}
          {noRunner && (
            <p role="status" className="mt-0.5">
              <Sentence>{noRunner}</Sentence> <TextLink href="/runners">See runners</TextLink>
            </p>
          )}
        </div>
        <Attempts />
        {answers && !asksInEditor ? <AnswerForm /> : <Buttons />}
        {answers && asksInEditor && (
          <Disclosure summary="Answer in words">
            <AnswerForm alone />
          </Disclosure>
        )}
      </div>
    </section>
  );
}
