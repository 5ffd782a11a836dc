import { Investigation } from '@/components/issue/investigation';

export default function InvestigationPage() {
  return <Investigation />;
}
