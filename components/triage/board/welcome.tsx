import { FlaskConical, GitCommitHorizontal, Inbox, Repeat2, ShieldCheck, SquarePen } from 'lucide-react';
import { FirstSteps } from '@/components/projects/first-steps';
import { ButtonLink } from '@/components/ui/button';
import { EmptyState } from '@/components/ui/empty-state';
import { useCan } from '@/lib/client/viewer';

const STEPS = [
  { icon: Repeat2, title: 'Reproduce', text: 'A runner turns the report into a script that shows the bug.' },
  { icon: GitCommitHorizontal, title: 'Trace', text: 'It searches the history for the commit that brought it.' },
  { icon: FlaskConical, title: 'Explain', text: 'Rival hypotheses are confirmed or refuted by experiment.' },
  { icon: ShieldCheck, title: 'Prove', text: 'You approve a fix that has already passed its proof.' },
];

export function Welcome({ hasProjects }: { hasProjects: boolean }) {
  const canReport = useCan('report');
  const report = hasProjects && canReport && (
    <ButtonLink href="/issues/new" variant="primary" icon={SquarePen}>
      Report a bug
    </ButtonLink>
  );
  return (
    <div className="mx-auto max-w-4xl lg:pt-[8dvh]">
      <EmptyState icon={Inbox} title="No bugs on the board yet" actions={<FirstSteps before={report} />}>
        Report a bug in one of your repositories, or watch a real investigation of a small example.
      </EmptyState>
      <ol className="grid gap-3 sm:grid-cols-2 lg:grid-cols-4">
        {STEPS.map(({ icon: Icon, title, text }) => (
          <li key={title} className="rounded-xl bg-canvas p-4">
            <p className="mb-1 flex items-center gap-2 font-medium">
              <Icon className="text-accent" />
              {title}
            </p>
            <p className="text-muted">{text}</p>
          </li>
        ))}
      </ol>
    </div>
  );
}
