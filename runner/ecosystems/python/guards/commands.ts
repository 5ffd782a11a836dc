import type { CommandRules } from '@/runner/ecosystems/kit/guards/commands';

export const commandRules: CommandRules = {
  checkers: /^(?:ruff|flake8|pyflakes|pycodestyle|black|isort|mypy|pyright)$/,
  launchers: /^(?:uvx?|poetry|python[\d.]*)$/,
  interpreters: /^python3?$/,
  reachesOut: /subprocess|os\.(?:system|popen)|urllib|requests\b|\|\s*python/,
  installFolder: '.venv',
  byProducts: /^(?:\.?venv|__pycache__)$/,
  outputNoise: /^File "|^Traceback /,
  nothingChecked: /^Ran 0 tests\b|^ModuleNotFoundError:/i,
  aroundLineNumber: { before: '", line ', after: ',' },
};
