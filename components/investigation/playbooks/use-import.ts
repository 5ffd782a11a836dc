import { call, problemOf } from '@/lib/client/call';
import { readBase64 } from '@/lib/client/files';
import { useChange } from '@/lib/client/use-change';
import { api } from '@/lib/contracts/api';
import { LIMITS } from '@/lib/domain/defaults';

async function importFile(file: File) {
  // The server knows the exact limit. This only spares the browser a file that was picked by mistake.
  if (file.size > LIMITS.attachment) throw new Error(`${file.name} is too large for a playbook.`);
  return call(api.importPlaybook, { body: { name: file.name, base64: await readBase64(file) } });
}

/** Imports files one by one, so that a bad one does not hold up the rest. */
export const useImport = () =>
  useChange(async (files: File[]) => {
    const titles: string[] = [];
    const problems: string[] = [];
    for (const file of files) {
      await importFile(file).then(
        ({ title }) => titles.push(title),
        (error) => problems.push(problemOf(error)),
      );
    }
    return { titles, problems };
  });
