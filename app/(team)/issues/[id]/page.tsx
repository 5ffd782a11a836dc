import { Investigation } from '@/components/issues/page/investigation';

export default function InvestigationPage() {
  return <Investigation />;
}
