#!/usr/bin/env node
// This file and bootstrap/ run before anything is installed, so they are JavaScript and need only Node itself.
import './bootstrap/host.js';
import { importBundle } from './bootstrap/bundle.js';
import { installDependencies } from './bootstrap/install.js';
import { runMain } from './bootstrap/messages.js';

await runMain(async () => {
  await installDependencies();
  await importBundle('cli');
});
