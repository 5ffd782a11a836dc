import { Command } from 'commander';
import { readSettings } from '../settings';
import { launch } from '../start/launch';

export function startCommand(): Command {
  return new Command('start')
    .description('run the database, the app and one runner')
    .option('--no-runner', 'leave the jobs to runners started elsewhere')
    .option('--dev', 'reload on edits', false)
    .addHelpText(
      'after',
      '\nSettings come from the environment: PORT, INQUEST_HOST, INQUEST_URL, INQUEST_DATA_DIR, DATABASE_URL,\n' +
        'INQUEST_SECRET, INQUEST_ADMIN_TOKEN, INQUEST_CONCURRENCY, INQUEST_LABELS, INQUEST_PROXIES, INQUEST_SMTP_URL\n' +
        'and INQUEST_MAIL_FROM. See docs/configuration.md.',
    )
    .action((options: { runner: boolean; dev: boolean }) => launch(readSettings(process.env), options));
}
