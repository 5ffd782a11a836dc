import { Undo2 } from 'lucide-react';
import { Badge, Tag, type Sign } from '@/components/ui/badge';
import { Time } from '@/components/ui/time';
import { CATEGORY_WORDS } from '@/lib/client/words';
import type { SolutionSummary } from '@/lib/contracts/solution';

const WITHDRAWN: Sign = { label: 'Its issue is open again', tone: 'warn', icon: Undo2 };

export function SolutionFacts({ solution: { holds, projectName, category, savedAt } }: { solution: SolutionSummary }) {
  return (
    <div className="flex flex-wrap items-center gap-x-3 gap-y-1 text-xs text-muted">
      {!holds && <Badge sign={WITHDRAWN} />}
      <span className="min-w-0">{projectName}</span>
      {category && <Tag>{CATEGORY_WORDS[category]}</Tag>}
      <Time at={savedAt} />
    </div>
  );
}
