import { Fact } from '@/components/ui/facts';
import { Sentence } from '@/components/ui/sentence';
import { BUG_CATEGORY_WORDS, COMPLEXITY_WORDS, PROBLEM_TYPE_WORDS } from '@/lib/client/agent-words';
import { REACH_WORDS } from '@/lib/client/words';
import type { Issue } from '@/lib/contracts/issue';
import { Judgement } from './judgement';

export function AssessmentSection({ assessment }: { assessment: NonNullable<Issue['assessment']> }) {
  const { author, summary, problemType, category, reach, complexity } = assessment;
  const scores = {
    'User impact': assessment.userImpact,
    'System risk': assessment.systemRisk,
    'Business impact': assessment.businessImpact,
  };
  return (
    <Judgement title="Assessment" author={author}>
      <p className="px-4 py-3">
        <Sentence>{summary}</Sentence>
      </p>
      <dl className="flex flex-wrap gap-x-10 gap-y-3 px-4 py-3">
        <Fact name="Problem type">{PROBLEM_TYPE_WORDS[problemType]}</Fact>
        {category && <Fact name="Likely cause">{BUG_CATEGORY_WORDS[category]}</Fact>}
        <Fact name="Who is affected">{REACH_WORDS[reach]}</Fact>
        <Fact name="Complexity">{COMPLEXITY_WORDS[complexity]}</Fact>
        {Object.entries(scores).map(([name, score]) => (
          <Fact key={name} name={name}>
            {score} <span className="text-muted">of 10</span>
          </Fact>
        ))}
      </dl>
    </Judgement>
  );
}
