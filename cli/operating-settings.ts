import { Refusal } from './bootstrap/messages.js';

const CHOICES = {
  INQUEST_LOG_LEVEL: ['debug', 'info', 'warn', 'error'],
  INQUEST_LOG_FORMAT: ['text', 'json'],
};

const COUNTS = {
  INQUEST_RATE_LIMIT: 'requests a minute',
  INQUEST_LOG_DAYS: 'days',
  INQUEST_RUNNER_DISK_GB: 'gigabytes',
};

/** The settings of logs, limits and clean-up, which the app and the runner read from their environment. */
export function checkOperatingSettings(env: Record<string, string | undefined>): void {
  for (const [name, choices] of Object.entries(CHOICES)) {
    const value = env[name];
    if (value && !choices.includes(value)) throw new Refusal(`${name} must be one of ${choices.join(', ')}.`);
  }
  for (const [name, unit] of Object.entries(COUNTS)) {
    if (!/^\d{0,7}$/.test(env[name] ?? ''))
      throw new Refusal(`${name} must be a number of ${unit}, or 0 for no limit.`);
  }
}
