import { readFile } from 'node:fs/promises';
import path from 'node:path';
import { sampleReport } from '@/lib/contracts/sample-job';
import { setting } from '../platform/environment';

export const inExample = (name: string) =>
  path.join(/* turbopackIgnore: true */ process.cwd(), 'examples', 'shop', name);

export const sampleRepositoryOf = (teamId: string) =>
  path.join(/* turbopackIgnore: true */ setting('INQUEST_DATA_DIR'), 'samples', teamId, 'shop.git');

export const readSampleReport = async () => sampleReport(await readFile(inExample('report.md'), 'utf8'));
