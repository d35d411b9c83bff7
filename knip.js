import { COMPAT_LIBRARIES } from './scripts/compat.mjs';

export default {
  entry: [
    'projects/**/src/index.ts',
    'projects/**/*.native.ts',
    'projects/core/src/output/node-output.ts',
    'projects/angular/schematics/ng-add.ts',
    'scripts/*',
    'apps/demo/api.mjs',
    'bench/*.mjs',
    'e2e/*/*.test.mjs',
    'e2e/fixtures/**',
    'e2e/released/beside-page.mjs',
    'e2e/released/write-samples.mjs',
    'projects/cli/src/main.ts',
    'projects/overlay/src/viewer/main.ts',
  ],
  ignore: ['e2e/consumers/**', 'e2e/released/*/program/**'],
  ignoreExportsUsedInFile: { interface: true, type: true },
  // The lint runs without compat/ installed, and knip knows only the root's package.json.
  ignoreDependencies: [RegExp(`^(${COMPAT_LIBRARIES.join('|')})$`), 'jsdom'],
  ignoreUnresolved: ['/main.js', '/bad.js', '/bare.js', '/shop/@vite/client'],
};
