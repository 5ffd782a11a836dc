import { BookCheck, PencilLine, Undo2 } from 'lucide-react';
import type { Sign } from '@/components/ui/badge';
import type { Postmortem } from '@/lib/contracts/postmortem';

export const POSTMORTEM_SIGNS: Record<Postmortem['status'], Sign> = {
  draft: { label: 'Draft', tone: 'neutral', icon: PencilLine },
  published: { label: 'Published', tone: 'good', icon: BookCheck },
};

export const regressedSign = (times: number): Sign => ({
  label: times > 1 ? `Regressed ${times} times` : 'Regressed',
  tone: 'bad',
  icon: Undo2,
});
