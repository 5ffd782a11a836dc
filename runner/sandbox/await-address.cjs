/** Waits for a URL or a port. A gateway error means "not yet"; any other answer may be the very bug. */
const url = new URL(process.argv.at(-1));
const ready = () => process.exit(0);
const retry = () => setTimeout(attempt, 25);
function attempt() {
  const host = url.hostname.replace(/^\[|\]$/g, '');
  const answered = (reply) => ([502, 503, 504].includes(reply.resume().statusCode) ? retry() : ready());
  const request =
    url.protocol === 'tcp:'
      ? require('net').connect({ host, port: url.port }, ready)
      : require(url.protocol.slice(0, -1)).get(url, { rejectUnauthorized: false }, answered);
  request.once('error', retry);
}
attempt();
