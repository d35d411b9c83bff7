import presets from 'jest-preset-angular/presets/index.js';

const angularPreset = presets.createCjsPreset({ tsconfig: 'tsconfig.spec.json' });
const css = { '\\.css$': '<rootDir>/scripts/jest-css.cjs' };

const shared = {
  restoreMocks: true,
  roots: ['<rootDir>/projects'],
  // Specs run on the sources. Without this map, the package's `exports` would lead to dist/.
  moduleNameMapper: {
    '^#output$': '<rootDir>/projects/core/src/output/browser-output.ts',
    '^#([\\w-]+)$': '<rootDir>/projects/$1/src/index.ts',
    '^#([\\w-]+)/(.*)$': '<rootDir>/projects/$1/src/$2.ts',
    '^trueline$': '<rootDir>/projects/core/src/index.ts',
    '^trueline/angular/(.*)$': '<rootDir>/projects/angular/$1/src/index.ts',
    '^trueline/(.*)$': '<rootDir>/projects/$1/src/index.ts',
  },
};

/** Two jest projects for the specs in `folders`: one that needs only the root package, and one that needs compat/. */
const projectsFor = (name, folders, config) => [
  {
    ...config,
    ...shared,
    displayName: name,
    testMatch: [`<rootDir>/projects/${folders}/**/*.spec.{ts,tsx}`],
    testPathIgnorePatterns: ['\\.compat\\.spec\\.'],
  },
  {
    ...config,
    ...shared,
    displayName: `${name}-compat`,
    testMatch: [`<rootDir>/projects/${folders}/**/*.compat.spec.{ts,tsx}`],
    resolver: '<rootDir>/scripts/jest-compat-resolver.cjs',
  },
];

export default {
  // Jest would leave one core free, which on two cores means one spec at a time.
  maxWorkers: '100%',
  // The limit is only there to end a spec that hangs. On a busy machine, the default of 5 s fails correct ones.
  testTimeout: 30_000,
  projects: [
    ...projectsFor('plain', '!(angular)', {
      transform: { ...css, '\\.tsx?$': ['ts-jest', { tsconfig: 'tsconfig.spec.json' }] },
    }),
    ...projectsFor('angular', 'angular', { ...angularPreset, transform: { ...css, ...angularPreset.transform } }),
  ],
};
