import { ApiError } from '@/lib/contracts/errors';
import type { BacklogQuery, BacklogResult } from '@/lib/contracts/import';
import type { Caller } from '@/lib/server/identity/caller';
import { db } from '@/lib/server/platform/db';
import { lockProject } from '@/lib/server/projects/lock-project';
import { fileEntries } from './file-entries';
import { notYetFiled, planBacklog, resultOf, type Planned } from './plan-backlog';

/** Others who file in the project wait for one such step at most. An import that is cut short can be sent again. */
const ROWS_A_STEP = 200;

export async function importBacklog(caller: Caller, query: BacklogQuery, bytes: Uint8Array): Promise<BacklogResult> {
  const { project, backlog, fresh } = await planBacklog(caller, query, bytes);
  if (backlog.problem) throw new ApiError('invalid', backlog.problem);
  const filed: Planned[] = [];
  for (let from = 0; from < fresh.length; from += ROWS_A_STEP) {
    await db().$transaction(async (tx) => {
      await lockProject(tx, project.id);
      // The same file may be on its way in twice.
      const entries = await notYetFiled(tx, project.id, fresh.slice(from, from + ROWS_A_STEP));
      await fileEntries(tx, caller, project.id, entries);
      filed.push(...entries);
    });
  }
  return resultOf(backlog, filed);
}
