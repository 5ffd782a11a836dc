import { Hourglass } from 'lucide-react';
import type { Sign } from '@/components/ui/badge';
import { NO_RUNNER_SIGN, working } from '@/components/ui/verdict-signs';
import type { Card } from '@/lib/contracts/board';

/** For a card that has a job: only one that a runner is working on spins. */
export function signOfWork({ queued, nextStep }: Card): Sign {
  if (nextStep.noRunner) return NO_RUNNER_SIGN;
  return queued ? { label: 'Queued', tone: 'neutral', icon: Hourglass } : working('In progress');
}
