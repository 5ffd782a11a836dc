import type { Ecosystem } from '../ecosystem';

export const dotnet: Ecosystem = {
  name: 'dotnet',
  project: { languages: [{ name: 'C#', extensions: ['.cs'] }], toolchain: { folderVariables: ['DOTNET_ROOT'] } },
  guards: { extensions: ['.cs', '.fs'], declaresTests: /^\s*\[(?:Fact|Test)\b/m },
};
