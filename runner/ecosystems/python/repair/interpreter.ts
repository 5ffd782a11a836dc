import { hostFiles, type Interpreter } from '@/runner/ecosystems/kit/repair/interpreter';

export const pythonInterpreter: Interpreter = {
  command: /(?:^|[\s/{-])(?:python[\d.]*\}?"?|"?\$\{?(?:python|PYTHON)\}?"?)\s(?:[^<>|;&]*\s)?<</,
  programPath: 'reproducer.py',
  host: hostFiles(new URL('./', import.meta.url), ['trial_host.py']),
  launcher: "import os\nexec(open(os.environ['INQUEST_HOST']).read(), {'__name__': 'trial_host'})",
  env: { PYTHONDONTWRITEBYTECODE: '1', PYTHONHASHSEED: '0' },
};
