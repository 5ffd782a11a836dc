'use client';

import { useQuery } from '@tanstack/react-query';
import clsx from 'clsx';
import { useParams } from 'next/navigation';
import { Copyable } from '@/components/ui/copy-button';
import { CAPTION } from '@/components/ui/facts';
import { TextField } from '@/components/ui/fields';
import { Form } from '@/components/ui/form';
import { call } from '@/lib/client/call';
import { read } from '@/lib/client/read';
import { useDraftForm } from '@/lib/client/use-draft-form';
import { api } from '@/lib/contracts/api';
import { PublicAnswer } from '@/lib/contracts/public-api';
import type { PublicStage } from '@/lib/domain/issues/public-stage';
import { PublicPage } from './public-page';

const LOOK_AGAIN_MS = 30_000;

const STAGES: Record<PublicStage, [name: string, meaning: string]> = {
  received: ['Received', 'The team has your report, and has yet to start on it.'],
  investigating: ['Being investigated', 'The team is looking for the cause.'],
  fix_ready: ['A fix is ready', 'It has been tested and approved, and waits to be merged.'],
  resolved: ['Resolved', 'The problem is gone from the code. The fix reaches you with a release.'],
  postponed: ['Postponed', 'The team has put it aside for now.'],
  duplicate: ['Already known', 'The team is following the same problem under an earlier report.'],
  closed: ['Closed', 'The team has closed this report.'],
};

const ROAD: PublicStage[] = ['received', 'investigating', 'fix_ready', 'resolved'];

function Progress({ stage }: { stage: PublicStage }) {
  const [name, meaning] = STAGES[stage];
  return (
    <div role="status" aria-label="Status">
      {ROAD.includes(stage) && (
        <div className="mb-3 flex gap-1">
          {ROAD.map((step, index) => (
            <div
              key={step}
              className={clsx(
                'h-1.5 flex-1 rounded-full',
                index <= ROAD.indexOf(stage) ? 'bg-accent-solid' : 'bg-hover',
              )}
            />
          ))}
        </div>
      )}
      <div className="text-base font-semibold">{name}</div>
      <p className="text-muted">{meaning}</p>
    </div>
  );
}

function Question({ secret, question }: { secret: string; question: string }) {
  const { field, form } = useDraftForm({
    name: `answer.${secret}`,
    initial: { answer: '' },
    shape: PublicAnswer,
    toBody: (values) => values,
    send: (body) => call(api.answerAsReporter, { params: { secret }, body }),
  });
  return (
    <section aria-label="A question from the team" className="rounded-lg bg-accent-soft p-4">
      <h2 className={CAPTION}>A question from the team</h2>
      <p className="mb-3 text-base">{question}</p>
      <Form {...form} submitLabel="Send the answer">
        <TextField {...field.answer} label="Your answer" rows={3} />
      </Form>
    </section>
  );
}

export function FollowedReport() {
  const { secret } = useParams<{ secret: string }>();
  const query = useQuery({
    ...read(['followed', secret], api.followReport, { params: { secret } }),
    refetchInterval: LOOK_AGAIN_MS,
  });
  return (
    <PublicPage query={query} what="report">
      {({ project, title, filedAt, stage, question, answers }) => (
        <div className="space-y-5">
          <div>
            <p className="text-muted">
              Your report on {project}, of {new Date(filedAt).toLocaleDateString('en', { dateStyle: 'long' })}
            </p>
            <h1 className="text-lg font-semibold tracking-tight">{title}</h1>
          </div>
          <Progress stage={stage} />
          {answers.map((answered, index) => (
            <div key={index} className="border-l-2 pl-3">
              <p className="text-muted">{answered.question}</p>
              <p className="whitespace-pre-wrap">{answered.answer}</p>
            </div>
          ))}
          {question && <Question secret={secret} question={question} />}
          <div>
            <p className="mb-1.5 text-muted">
              Keep this link. It is your only way back, and whoever has it can answer for you.
            </p>
            <Copyable what="the link" text={location.href} />
          </div>
        </div>
      )}
    </PublicPage>
  );
}
