import { useQuery } from '@tanstack/react-query';
import { PlaybookLinks } from '@/components/investigation/agent-work/playbook-links';
import { Badge } from '@/components/ui/badge';
import { Disclosure } from '@/components/ui/disclosure';
import { Fact } from '@/components/ui/facts';
import { Loaded } from '@/components/ui/loaded';
import { Section } from '@/components/ui/page';
import { Sentence } from '@/components/ui/sentence';
import { REPRODUCTION_SIGNS, SEVERITY_SIGNS } from '@/components/ui/verdict-signs';
import { BUG_CATEGORY_WORDS, COMPLEXITY_WORDS, judgementOf, PROBLEM_TYPE_WORDS } from '@/lib/client/agent-words';
import { useIssue } from '@/lib/client/current-issue';
import { queries } from '@/lib/client/queries';
import { CONSISTENCY_WORDS, REACH_WORDS } from '@/lib/client/words';
import { count } from '@/lib/domain/text/words';
import { RiskInput } from './risk-input';

const GRID = 'grid grid-cols-2 gap-3 sm:gap-x-6 lg:grid-cols-4';
const SCORES = Object.fromEntries(Array.from({ length: 11 }, (_, score) => [score, `${score} of 10`]));

function Reproducibility() {
  const { reproduction, intake } = useIssue();
  const told = intake.consistency ?? 'unknown';
  const reported = told === 'unknown' ? 'The report does not say' : 'Given by the reporter';
  return (
    <Fact name="Reproducibility">
      <p className="flex h-7 items-center font-medium">
        {reproduction ? REPRODUCTION_SIGNS[reproduction.verdict].label : CONSISTENCY_WORDS[told]}
      </p>
      <p className="text-xs text-muted">{reproduction ? `From ${count(reproduction.total, 'run')}` : reported}</p>
    </Fact>
  );
}

function Files({ paths = [] }: { paths?: string[] }) {
  if (paths.length === 0) return <span className="text-muted">None found</span>;
  return paths.map((path) => (
    <code key={path} className="block text-xs leading-5 wrap-anywhere">
      {path}
    </code>
  ));
}

function Context() {
  const { id, projectId } = useIssue();
  const project = useQuery(queries.project(projectId));
  const playbooks = useQuery(queries.issuePlaybooks(id));
  return (
    <Loaded query={project} what="project" rows={0}>
      {({ inspection }) => (
        <dl className={GRID}>
          <Fact name="Languages">{inspection?.languages.join(', ') || 'None recognised'}</Fact>
          <Fact name="Test runner">{inspection?.testRunner ?? 'None recognised'}</Fact>
          <Fact name="Conventions">
            <Files paths={inspection?.guides?.conventions} />
          </Fact>
          <Fact name="Specs and decisions">
            <Files paths={inspection?.guides?.specs} />
          </Fact>
          <Fact name="Playbooks that match" className="col-span-full">
            <Loaded query={playbooks} what="list of playbooks" rows={0}>
              {({ items }) => <PlaybookLinks playbooks={items} />}
            </Loaded>
          </Fact>
        </dl>
      )}
    </Loaded>
  );
}

export function AssessmentSection() {
  const { risk, severity, lane, assessment } = useIssue();
  return (
    <Section title="Assessment" hint={assessment && judgementOf(assessment.author)}>
      <div className="card divide-y *:px-4 *:py-3">
        {assessment && (
          <p>
            <Sentence>{assessment.summary}</Sentence>{' '}
            {assessment.category && (
              <span className="text-muted">Likely cause: {BUG_CATEGORY_WORDS[assessment.category]}.</span>
            )}
          </p>
        )}
        <dl className={GRID}>
          <Fact name="Risk">
            <p className="flex h-7 items-center gap-2 font-medium">
              {risk.score.toFixed(1)} of 10 <Badge sign={SEVERITY_SIGNS[severity]} />
            </p>
            <p className="text-xs text-muted">
              {lane === 'hotfix' ? 'A hotfix is always critical' : '0.4 × user + 0.3 × system + 0.3 × business'}
            </p>
          </Fact>
          <RiskInput field="userImpact" name="User impact" choices={SCORES} />
          <RiskInput field="systemRisk" name="System risk" choices={SCORES} />
          <RiskInput field="businessImpact" name="Business impact" choices={SCORES} />
        </dl>
        <dl className={GRID}>
          <RiskInput field="problemType" name="Problem type" choices={PROBLEM_TYPE_WORDS} />
          <RiskInput field="reach" name="Reach" choices={REACH_WORDS} />
          <Reproducibility />
          <RiskInput field="complexity" name="Complexity" choices={COMPLEXITY_WORDS} />
        </dl>
        <div>
          <Disclosure summary="Language, conventions and playbooks">
            <Context />
          </Disclosure>
        </div>
      </div>
    </Section>
  );
}
