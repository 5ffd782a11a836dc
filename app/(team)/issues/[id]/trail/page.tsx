import { Trail } from '@/components/history/documents/trail';

export default function TrailPage() {
  return <Trail />;
}
