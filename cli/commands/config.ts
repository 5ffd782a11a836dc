import type { Command } from 'commander';
import { Failure } from '../failure';
import { findCheckout } from '../local/checkout';
import { configFile, readConfig, setConfig } from '../local/local-config';
import { withRpExitCodes, rpCommand } from '../local/rp-command';
import { answer } from '../output';

const HELP = `
Keys that choose a coding agent, whose own key goes in INQUEST_KEY_AGENT:
  agent          builtin (the default), claude, codex, opencode, gemini, api or command
  model          the model's name
  api            anthropic, openai or gemini, if not the agent's usual one
  base-url       the model's endpoint, if not the provider's
  agent-command  what the agent "command" runs
  price-input, price-output
                 US dollars for a million tokens, on which the cost limit rests`;

async function list(_: object, command: Command): Promise<void> {
  const entries = [...(await readConfig(await findCheckout()))].sort(([a], [b]) => (a < b ? -1 : 1));
  answer(command.optsWithGlobals(), Object.fromEntries(entries), entries.map((entry) => entry.join('=')).join('\n'));
}

async function get(key: string, _: object, command: Command): Promise<void> {
  const checkout = await findCheckout();
  const value = (await readConfig(checkout)).get(key);
  if (value === undefined) throw new Failure('notFound', `${key} is not set in ${configFile(checkout)}`);
  answer(command.optsWithGlobals(), { key, value }, value);
}

async function set(key: string, value: string, _: object, command: Command): Promise<void> {
  const checkout = await findCheckout();
  await setConfig(checkout, key, value);
  answer(command.optsWithGlobals(), { key, value }, `set ${key} = ${value} in ${configFile(checkout)}`);
}

export function configCommand(): Command {
  const config = rpCommand('config').description('read and write .rp/config').addHelpText('after', HELP);
  config.command('list', { isDefault: true }).description('print every value').action(withRpExitCodes(list));
  config.command('get <key>').description('print one value').action(withRpExitCodes(get));
  config.command('set <key> <value>').description('store one value').action(withRpExitCodes(set));
  return config;
}
