// Runs inside the sandbox: opens a port on its loopback that leads to the gateway's socket, then starts the agent.
const { spawn } = require('node:child_process');
const net = require('node:net');

const [socket = '', command = ''] = process.argv.slice(2);

const server = net.createServer((inner) => {
  const outer = net.connect(socket);
  inner.on('error', () => outer.destroy());
  outer.on('error', () => inner.destroy());
  inner.pipe(outer).pipe(inner);
});

server.listen(0, '127.0.0.1', () => {
  const { port } = /** @type {import('node:net').AddressInfo} */ (server.address());
  const env = { ...process.env, INQUEST_MODEL_URL: `http://127.0.0.1:${port}` };
  spawn('/bin/sh', ['-c', command], { env, stdio: 'inherit' }).on('exit', (code) => process.exit(code ?? 1));
});
