import clsx from 'clsx';
import { ArrowRight, Bug, CircleX, Crosshair, FlaskConical, GitCommitHorizontal, type LucideIcon } from 'lucide-react';
import type { ReactNode } from 'react';
import { Place, Sha } from '@/components/ui/code/references';
import { CAPTION } from '@/components/ui/facts';
import { Prose, Sentence } from '@/components/ui/sentence';
import { useIssue } from '@/lib/client/current-issue';
import { hypothesisAnchor } from '@/lib/client/paths';
import type { LockedDiagnosis } from '@/lib/contracts/standing';

interface Link {
  name: string;
  icon: LucideIcon;
  content: ReactNode;
  look?: string;
  /** For a box with much to say. */
  wide?: boolean;
}

function Box({ name, icon: Icon, content, look, wide }: Link) {
  return (
    <li
      className={clsx('group flex min-w-0 items-center max-lg:flex-col lg:basis-0', wide ? 'lg:grow-[1.6]' : 'lg:grow')}
    >
      <ArrowRight className="m-1.5 text-muted group-first:hidden max-lg:rotate-90" />
      <div className={clsx('min-w-0 flex-1 space-y-1.5 rounded-lg border p-3 max-lg:w-full', look ?? 'bg-sunken')}>
        <h4 className={clsx(CAPTION, 'flex items-center gap-1.5')}>
          <Icon className="size-3.5" />
          {name}
        </h4>
        {content}
      </div>
    </li>
  );
}

/** From the symptom to the commit that brought it. A dashed box is what no experiment has shown. */
export function CausalChain({ diagnosis: { chain, current } }: { diagnosis: LockedDiagnosis }) {
  const { introducedBy, hypotheses } = useIssue();
  const [symptom, ...steps] = chain;
  const confirmed = current.confidence !== 'low';
  const refuted = hypotheses.filter(({ verdict }) => verdict === 'refuted');
  const links: (Link | false | null)[] = [
    symptom !== undefined && { name: 'Symptom', icon: Bug, content: <Prose>{symptom}</Prose> },
    steps.length > 0 && {
      name: 'What was shown',
      icon: FlaskConical,
      wide: true,
      content: steps.map((step, index) => <Prose key={index}>{step}</Prose>),
    },
    {
      name: confirmed ? 'Root cause' : 'No confirmed cause',
      icon: Crosshair,
      wide: true,
      look: confirmed ? 'border-accent bg-accent-soft' : 'border-dashed border-line-strong',
      content: (
        <>
          <Prose>{current.summary}</Prose>
          {current.at && <Place at={current.at} />}
        </>
      ),
    },
    introducedBy && {
      name: 'Brought by',
      icon: GitCommitHorizontal,
      content: (
        <p>
          <Sha>{introducedBy.sha}</Sha> {introducedBy.subject}
        </p>
      ),
    },
  ];
  return (
    <figure aria-label="Causal chain" className="space-y-3 p-4">
      <h3 className={CAPTION}>From the symptom to the cause</h3>
      <ol className="flex max-lg:flex-col">{links.map((link) => link && <Box key={link.name} {...link} />)}</ol>
      {refuted.length > 0 && (
        <ul aria-label="Ruled out" className="flex flex-wrap gap-2">
          {refuted.map(({ id, claim }) => (
            <li key={id} className="min-w-0">
              <a
                href={`#${hypothesisAnchor(id)}`}
                className="flex items-start gap-1.5 rounded-md border px-2 py-1 text-xs text-muted hover:bg-hover"
              >
                <CircleX className="mt-0.5 size-3.5" />
                <span className="min-w-0">
                  Ruled out: <Sentence>{claim}</Sentence>
                </span>
              </a>
            </li>
          ))}
        </ul>
      )}
    </figure>
  );
}
