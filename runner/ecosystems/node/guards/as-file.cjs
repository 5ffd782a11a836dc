// Read from standard input, as a module of either kind. Runs the program in INQUEST_PROGRAM from a file of that kind.
Promise.all([import('node:fs'), import('node:child_process')]).then(([{ rmSync, writeFileSync }, { spawnSync }]) => {
  const { INQUEST_PROGRAM: source = '', ...env } = process.env;
  const file = typeof require === 'undefined' || /^import [^(]/m.test(source) ? './.main.mjs' : './.main.cjs';
  const options = process.execArgv.filter((option) => !option.startsWith('--input-type'));
  writeFileSync(file, source);
  const { status } = spawnSync(process.execPath, [...options, file, ...process.argv.slice(2)], {
    stdio: 'inherit',
    env,
  });
  rmSync(file);
  process.exitCode = status ?? 1;
});
