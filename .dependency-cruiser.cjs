// What may import what, types included. docs/contributing/architecture.md says why.

/** The core's folders, from the top. Each imports only from the rows below its own. */
const CORE_LAYERS = [
  ['capture', 'shipping'],
  ['hub'],
  ['recorder'],
  ['logger'],
  ['output', 'query'],
  ['values', 'formats', 'sites', 'levels', 'history', 'relay'],
  ['redaction'],
  ['model'],
  ['base'],
];

/** The overlay's parts, from the top, in the same way. */
const OVERLAY_LAYERS = [
  ['install-overlay\\.ts', 'create-report\\.ts', 'viewer/'],
  ['launcher\\.ts', 'launcher-extras\\.ts', 'request\\.ts', 'shell/', 'persist/', 'panel/[^/]+$'],
  ['panel/view/', 'panel/styles/'],
  ['panel/model/'],
  ['page-scripts\\.ts', 'drafts\\.ts', 'errors\\.ts', 'scroll-positions\\.ts', 'viewer-code\\.ts'],
  ['contract\\.ts', 'tools-facts\\.ts'],
  ['options\\.ts', 'installed\\.ts'],
];

const entry = (project) => `projects/${project}/src/index\\.ts$`;
const packages = (...names) => `node_modules/(@types/)?(${names.join('|')})/`;

const CORE = entry('core');
/** These hold no state, so another entry may bundle a copy of them. */
const STATELESS_CORE = `projects/core/src/(${[
  'model/',
  'sites/',
  'formats/',
  'base/(attempt|checks|lists|mistake|noop|objects|own-request|shared|unicode|url-request|warn-once)',
  'redaction/page-passwords',
  'logger/apply-decorator',
  'hub/feature-request',
  'hub/writer',
  'capture/steps/(kept-entries|step\\.ts)',
  'capture/routing',
  'capture/errors/(error-once|react-replay)',
  'capture/network/(details|http-body|leaving|pending)',
].join('|')})`;

/** What each project may import, beside its own files. */
const PROJECTS = {
  'projects/core/': [],
  // It must load before all else, so it bundles what it needs. It shares its state through `page`.
  'projects/first/': [STATELESS_CORE, 'projects/core/src/(relay/|base/page-state)'],
  'projects/testing/': [CORE, STATELESS_CORE],
  'projects/rxjs/': [CORE, STATELESS_CORE, packages('rxjs')],
  'projects/source-maps/': [CORE, STATELESS_CORE, packages('@jridgewell/trace-mapping')],
  'projects/explain/': [CORE, STATELESS_CORE],
  'projects/overlay/': [CORE, STATELESS_CORE, entry('explain'), entry('source-maps'), packages('preact')],
  // Its chunk bundles its own copy of the core and the overlay.
  'projects/tools/': ['projects/core/src/', 'projects/overlay/src/'],
  'projects/react/': [CORE, STATELESS_CORE, entry('overlay'), packages('react')],
  'projects/angular/src/': [
    CORE,
    STATELESS_CORE,
    entry('overlay'),
    'projects/overlay/src/installed\\.ts$',
    'projects/tools/src/',
    packages('@angular/core'),
  ],
  'projects/angular/http/': [
    CORE,
    STATELESS_CORE,
    entry('angular'),
    packages('@angular/common', '@angular/core', 'rxjs'),
  ],
  'projects/angular/router/': [CORE, STATELESS_CORE, entry('angular'), packages('@angular/core', '@angular/router')],
  'projects/angular/testing/': [CORE, entry('angular'), entry('testing'), packages('@angular/core')],
  'projects/angular/schematics/': [packages('@angular-devkit/schematics', '@schematics/angular')],
  'projects/terminal/': [CORE, STATELESS_CORE, entry('source-maps')],
  'projects/cli/': [
    CORE,
    STATELESS_CORE,
    entry('explain'),
    entry('source-maps'),
    'projects/overlay/src/viewer-code\\.ts$',
    'projects/terminal/src/(index|origin)\\.ts$',
  ],
  'projects/plugin/': [
    CORE,
    STATELESS_CORE,
    entry('source-maps'),
    'projects/terminal/src/(index|origin)\\.ts$',
    packages('unplugin', 'oxc-parser', 'magic-string', 'vite', 'esbuild'),
  ],
  'apps/demo/': [entry('[\\w/]+'), packages('@angular/\\w[\\w-]*', 'react', 'react-dom', 'rxjs')],
};

const RUNS_IN_NODE = '^projects/(terminal|cli|plugin|angular/schematics)/';

function layerRules(root, layers) {
  return layers.flatMap((row, at) =>
    row.map((part) => {
      const below = layers.slice(at + 1).flat();
      const allowed = [part, ...below];
      return {
        name: `layers of ${root}`,
        severity: 'error',
        from: { path: `^${root}${part}` },
        to: { path: `^${root}`, pathNot: allowed.map((each) => `^${root}${each}`) },
      };
    }),
  );
}

const coreFolders = CORE_LAYERS.map((row) => row.map((folder) => `${folder}/`));

module.exports = {
  forbidden: [
    { name: 'no circles', severity: 'error', from: {}, to: { circular: true } },
    { name: 'no unknown imports', severity: 'error', from: {}, to: { couldNotResolve: true } },
    { name: "Node's modules", severity: 'error', from: { pathNot: RUNS_IN_NODE }, to: { dependencyTypes: ['core'] } },
    ...Object.entries(PROJECTS).map(([project, allowed]) => ({
      name: `imports of ${project}`,
      severity: 'error',
      from: { path: `^${project}` },
      to: { pathNot: [`^${project}`, ...allowed], dependencyTypesNot: ['core'] },
    })),
    {
      name: 'list each project and core folder in .dependency-cruiser.cjs',
      severity: 'error',
      from: {
        pathNot: [
          ...Object.keys(PROJECTS).filter((project) => project !== 'projects/core/'),
          `^projects/core/src/(index\\.ts|${coreFolders.flat().join('|')})`,
        ],
      },
      to: {},
    },
    ...layerRules('projects/core/src/', coreFolders),
    ...layerRules('projects/overlay/src/', OVERLAY_LAYERS),
  ],
  options: {
    exclude: '\\.spec\\.tsx?$|spec-support\\.ts$',
    doNotFollow: 'node_modules',
    tsPreCompilationDeps: true,
    tsConfig: { fileName: 'tsconfig.json' },
    enhancedResolveOptions: { exportsFields: ['exports'], conditionNames: ['import', 'types', 'default'] },
  },
};
