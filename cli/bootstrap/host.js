// Imported first and importing nothing, so that it speaks before an old Node trips over newer code.
const [major = 0, minor = 0] = process.versions.node.split('.').map(Number);

if (major < 20 || (major === 20 && minor < 19)) {
  console.error(`Inquest needs Node.js 20.19 or newer, and this is ${process.versions.node}.`);
  process.exit(1);
}
if (process.platform === 'win32') {
  console.error('Inquest runs on Linux and macOS: on Windows, start it inside WSL.');
  process.exit(1);
}
