import { History, Lightbulb } from 'lucide-react';
import { SignIcon, type Sign } from '@/components/ui/badge';
import { STATUS_SIGNS } from '@/components/ui/verdict-signs';
import { incidentPath, issuePath, solutionPath } from '@/lib/client/paths';
import type { SearchHit } from '@/lib/contracts/search';
import type { Piece } from '@/lib/domain/issues/search';

const PATHS = { issue: issuePath, incident: incidentPath, solution: solutionPath };

const SIGNS: Record<'incident' | 'solution', Sign> = {
  incident: { label: 'Incident', tone: 'neutral', icon: History },
  solution: { label: 'Solution', tone: 'neutral', icon: Lightbulb },
};

export const hitPath = ({ kind, id }: SearchHit) => PATHS[kind](id);
export const searchPath = (q: string) => `/search?${new URLSearchParams({ q })}`;

export const signOf = ({ kind, status }: SearchHit) => (kind === 'issue' ? STATUS_SIGNS[status] : SIGNS[kind]);

export const HitIcon = ({ hit }: { hit: SearchHit }) => <SignIcon sign={signOf(hit)} />;

export function Marked({ pieces }: { pieces: Piece[] }) {
  return pieces.map(({ text, hit }, index) =>
    hit ? (
      <mark key={index} className="rounded-sm bg-accent/15 font-semibold text-ink">
        {text}
      </mark>
    ) : (
      text
    ),
  );
}
