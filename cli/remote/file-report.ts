import path from 'node:path';
import { api } from '@/lib/contracts/api';
import type { Issue } from '@/lib/contracts/issue';
import { LIMITS } from '@/lib/domain/defaults';
import { webUrl } from '@/lib/domain/integrations/forge-address';
import type { Lane } from '@/lib/domain/vocabulary';
import { Failure } from '../failure';
import { readBytes } from '../read-input';
import { readReport, readReproducer, splitReport } from '../report-input';
import type { Server } from './connection';
import { findProject } from './find-project';

export interface ReportOptions {
  project?: string;
  title?: string;
  file?: string;
  reproducer?: string;
  command?: string;
  attach?: string[];
  lane?: Lane;
  start: boolean;
}

async function readAttachments(files: string[] = []) {
  if (files.length > LIMITS.attachments)
    throw new Failure('usage', `At most ${LIMITS.attachments} files can be attached.`);
  const read = files.map(async (file) => ({
    name: file === '-' ? 'input.txt' : path.basename(file),
    base64: (await readBytes(file, LIMITS.attachment)).toString('base64'),
  }));
  return Promise.all(read);
}

/** Files a report, or the issue on a forge that the text is the URL of. */
export async function fileReport(server: Server, words: string[], options: ReportOptions): Promise<Issue> {
  const { title, file, attach = [], lane, start } = options;
  const readingInput = [...words, file, options.reproducer, ...attach].filter((one) => one === '-').length;
  if (readingInput > 1) throw new Failure('usage', 'Only one thing can come from standard input.');
  const reproducer = (await readReproducer(options)) ?? undefined;
  const attachments = await readAttachments(attach);
  const hasNoText = words.length === 0 && file === undefined;
  // With a title, the rest may be left unsaid.
  const text =
    hasNoText && title && (readingInput > 0 || process.stdin.isTTY)
      ? ''
      : await readReport(words, file, Boolean(title));
  const projectId = (await findProject(server, options.project)).id;

  if (!title && !/\s/.test(text) && webUrl(text)) {
    if (reproducer || attachments.length > 0) {
      throw new Failure(
        'usage',
        'An issue on a forge is filed as it is. Add a reproducer or files on its page afterwards.',
      );
    }
    return server.call(api.fileFromUrl, { body: { projectId, url: text, lane, start } });
  }
  const report = title ? { title, description: text } : splitReport(text);
  return server.call(api.createIssue, { body: { ...report, projectId, reproducer, attachments, lane, start } });
}
