import { useViewer } from '@/lib/client/viewer';
import type { Option } from '@/lib/contracts/option';

export function useIsOwn({ author }: Option): boolean {
  const { userId } = useViewer();
  return userId !== null && author.userId === userId;
}
