import { Command } from 'commander';
import { api } from '@/lib/contracts/api';
import { Failure } from '../failure';
import { answer, note, oneLine } from '../output';
import { askToken } from '../remote/ask-token';
import { originOf, serverAt, serverCommand, type ServerOptions } from '../remote/connection';
import { credentialsFile, readCredentials, writeCredentials } from '../remote/credentials';

const SECURE_URL = /^https:|^http:\/\/(?:localhost|127(?:\.\d+){3}|\[::1\])(?::\d+)?$/;

async function login(address: string | undefined, options: ServerOptions): Promise<void> {
  const { current, tokens } = readCredentials();
  const given = address || options.url || current;
  if (!given) throw new Failure('usage', 'Say which server: inquest login https://inquest.example.com');
  const url = originOf(given);
  if (!SECURE_URL.test(url)) note(`${url} is plain HTTP: anyone on the way can read the token.`);
  const token = (options.token || (await askToken(url))).trim();
  if (!token) throw new Failure('usage', 'Give an API token at the prompt, on standard input, or by --token.');

  const { name, role, team } = await serverAt(url, token).call(api.getViewer, {});
  writeCredentials({ current: url, tokens: { ...tokens, [url]: token } });
  answer(
    options,
    { url, name, role, team: team.name, file: credentialsFile() },
    oneLine(`Logged in to ${url} as ${name} (${role} of ${team.name}).`),
  );
}

function logout(address: string | undefined, options: { json?: boolean }): void {
  const { current, tokens } = readCredentials();
  const url = address ? originOf(address) : current;
  if (!url || !tokens[url]) throw new Failure('notFound', `There is no login${url ? ` to ${url}` : ''}.`);
  const { [url]: _, ...others } = tokens;
  writeCredentials({ current: current === url ? undefined : current, tokens: others });
  answer(options, { url }, `The token for ${url} is forgotten here. It stays valid until it is revoked.`);
}

export const loginCommand = () =>
  serverCommand('login')
    .description('check an API token, and keep it for the other commands')
    .argument('[url]', 'address of the server')
    .addHelpText('after', '\nWithout --token it asks for the token, or reads it from standard input.')
    .action(login);

export const logoutCommand = () =>
  new Command('logout')
    .description('forget the token of a server')
    .argument('[url]', 'address of the server, if not that of the last login')
    .option('--json', 'print the result as JSON')
    .action(logout);
