import type { DependencyRules } from '@/runner/ecosystems/kit/project/capability';

export const pythonDependencies: DependencyRules = {
  manifests:
    /[^/]*(?:requirements|constraints)[^/]*\.txt|requirements\/[^/]+|pyproject\.toml|setup\.(?:py|cfg)|Pipfile(?:\.lock)?|(?:poetry|uv|pdm)\.lock|\.python-version/,
  installed: /(?:^|\/)(?:(?:\.?venv|[^/]+\.egg-info)\/|_?version\.py$)/,
  markerFile: 'pyvenv.cfg',
  byProducts: /(?:^|\/)__pycache__\//,
  // Without `-e`, pip copies the project.
  installsOwnCode: /\bpip3? install\b[^&|;\n]*?(?<! -e| --editable) ['"]?\.(?![\w.])|setup\.py install/,
  // pip's five retries cost 8 s a package where one of its indexes is down.
  setupEnv: (downloads) => ({ PIP_RETRIES: '2', PIP_CACHE_DIR: `${downloads}/pip` }),
  registryVariables:
    /REQUESTS_CA_BUNDLE|PIP_(?:(?:EXTRA_)?INDEX_URL|FIND_LINKS|NO_INDEX|RETRIES|TRUSTED_HOST|CERT|PROXY|DEFAULT_TIMEOUT)|UV_(?:(?:EXTRA_)?INDEX_URL|DEFAULT_INDEX|NATIVE_TLS)/,
  registryFiles: ['.config/pip/pip.conf', '.pip/pip.conf'].map((path) => ({
    path,
    lasting: false,
    filter: (text) => text,
  })),
};
