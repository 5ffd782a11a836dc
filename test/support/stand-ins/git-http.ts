import { execFile } from 'node:child_process';

/** Answers a request with the real `git http-backend`, for the repository at `path`, if it brings `token` as its password. */
export async function serveGit({ method, url, headers, bytes }, path, token) {
  const password = atob(headers.authorization?.replace('Basic ', '') ?? '').replace(/^[^:]*:/, '');
  if (password !== token) return [401, '', { 'www-authenticate': 'Basic realm="git"' }];
  const env = {
    ...{ PATH: process.env.PATH, GIT_HTTP_EXPORT_ALL: '1', GIT_PROJECT_ROOT: path, REMOTE_USER: 'tester' },
    ...{ REQUEST_METHOD: method, PATH_INFO: url.pathname.replace(/^.*?\.git/, ''), QUERY_STRING: url.search.slice(1) },
    ...{ CONTENT_TYPE: headers['content-type'], HTTP_CONTENT_ENCODING: headers['content-encoding'] },
    GIT_PROTOCOL: headers['git-protocol'],
  };
  const output = await new Promise((resolve) => {
    const child = execFile('git', ['http-backend'], { env, encoding: 'buffer' }, (_, stdout) => resolve(stdout));
    child.stdin.on('error', () => {}).end(bytes);
  });
  const end = output.indexOf('\r\n\r\n');
  const lines = String(output.subarray(0, end)).split('\r\n');
  const { Status = '200', ...rest } = Object.fromEntries(lines.map((line) => line.split(': ')));
  return [parseInt(Status), output.subarray(end + 4), rest];
}
