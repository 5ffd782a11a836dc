import { Trail } from '@/components/records/trail';

export default function TrailPage() {
  return <Trail />;
}
