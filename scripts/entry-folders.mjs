// A tool that ignores `exports`, such as Jest 27 or webpack 4, looks for `trueline/react` in a folder named `react`.
// So each entry gets a folder with a package.json that points into dist/. Its types are found by `typesVersions`.
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { posix } from 'node:path';

export function writeEntryFolders() {
  const { exports } = JSON.parse(readFileSync('package.json', 'utf8'));
  for (const [folder, conditions] of Object.entries(exports)) {
    if (folder === '.' || !conditions.import) continue;
    const fromFolder = (file) => file && posix.relative(folder, file);
    const fields = {
      main: fromFolder(conditions.require.default),
      module: fromFolder(conditions.import.default),
      'react-native': fromFolder(conditions.require['react-native']),
    };
    mkdirSync(folder, { recursive: true });
    writeFileSync(`${folder}/package.json`, `${JSON.stringify(fields, null, 2)}\n`);
  }
}
