#!/usr/bin/env node
// This file and bootstrap/ run before anything is installed, so they are JavaScript and need only Node itself.
import './bootstrap/host.js';
import { importBundle } from './bootstrap/bundle.js';
import { installDependencies } from './bootstrap/install.js';
import { keepStdoutForResults, runMain } from './bootstrap/messages.js';

if (![undefined, 'start', 'runner'].includes(process.argv[2])) keepStdoutForResults();

await runMain(async () => {
  await installDependencies();
  await importBundle('cli');
});
