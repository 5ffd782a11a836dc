import { db } from '@/lib/server/platform/db';
import { issueParts } from '@/lib/server/issues/view/issue-row';

export const dynamic = 'force-dynamic';

/** The rows behind the issue list, with no token, no team and no view of them. */
export async function GET(request: Request): Promise<Response> {
  const take = Number(new URL(request.url).searchParams.get('limit'));
  const rows = await db().issue.findMany({ orderBy: { id: 'desc' }, take, include: issueParts });
  return new Response(JSON.stringify(rows, (_, value: unknown) => (typeof value === 'bigint' ? Number(value) : value)));
}
