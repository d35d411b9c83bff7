import presets from 'jest-preset-angular/presets/index.js';

const angular = presets.createCjsPreset({ tsconfig: 'tsconfig.spec.json' });
const css = { '\\.css$': '<rootDir>/scripts/jest-css.cjs' };

const shared = {
  restoreMocks: true,
  roots: ['<rootDir>/projects'],
  // `exports` would lead to dist; unit tests run on the sources.
  moduleNameMapper: {
    '^#output$': '<rootDir>/projects/core/src/output/browser-output.ts',
    '^#([\\w-]+)$': '<rootDir>/projects/$1/src/index.ts',
    '^#([\\w-]+)/(.*)$': '<rootDir>/projects/$1/src/$2.ts',
    '^trueline$': '<rootDir>/projects/core/src/index.ts',
    '^trueline/angular/(.*)$': '<rootDir>/projects/angular/$1/src/index.ts',
    '^trueline/(.*)$': '<rootDir>/projects/$1/src/index.ts',
  },
};

export default {
  projects: [
    {
      ...shared,
      displayName: 'plain',
      testMatch: ['<rootDir>/projects/!(angular)/**/*.spec.{ts,tsx}'],
      transform: { ...css, '\\.tsx?$': ['ts-jest', { tsconfig: 'tsconfig.spec.json' }] },
    },
    {
      ...angular,
      ...shared,
      transform: { ...css, ...angular.transform },
      displayName: 'angular',
      testMatch: ['<rootDir>/projects/angular/**/*.spec.ts'],
    },
  ],
};
