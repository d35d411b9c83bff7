import { chain, noop, SchematicsException, type Rule, type Tree } from '@angular-devkit/schematics';
import { addRootProvider, readWorkspace, updateWorkspace } from '@schematics/angular/utility';
import { formatChangedFiles, hasMarkedLines, layOutLines, markLines } from './layout';

function hasProvider(tree: Tree, folder: string): boolean {
  let found = false;
  tree.getDir(folder).visit((path, file) => {
    found ||= /(?<!\.spec)\.ts$/.test(path) && /\bprovideLogger\(/.test(`${file?.content}`);
  });
  return found;
}

const ADDED_IMPORTS = /^(isDevMode|captureErrors|provideLogger|withErrorHandler|withCapture|withDebugTools)$/;

/** Angular's `addRootProvider` may add our names to an `import type`. This turns such an import into a normal one. */
const fixTypeOnlyImports = (code: string): string =>
  code.replace(/import type \{([^}]*)\}/g, (whole, list: string) => {
    const names = list.split(',').flatMap((name) => name.trim() || []);
    if (!names.some((name) => ADDED_IMPORTS.test(name))) return whole;
    return `import { ${names.map((name) => (ADDED_IMPORTS.test(name) ? name : `type ${name}`)).join(', ')} }`;
  });

const MIN_ANGULAR_VERSION = 17;

/** The application builder has `define` from 17.2 on. */
const WITHOUT_DEFINE = /^17\.[01]\./;

function angularVersionIn(tree: Tree): string {
  const manifest = 'node_modules/@angular/core/package.json';
  return tree.exists(manifest) ? (tree.readJson(manifest) as { version: string }).version : '';
}

/** The version is checked here. A range in package.json would make npm refuse apps that use only the core. */
function checkAngularVersion(version: string): void {
  if (parseInt(version) < MIN_ANGULAR_VERSION) {
    throw new SchematicsException(
      `trueline/angular needs Angular ${MIN_ANGULAR_VERSION} or later, and this is ${version}. Update it, or use createLogger from 'trueline'.`,
    );
  }
}

const TOOLS_COMMENT = "// The overlay is on in development. For testers, pass { production: 'on-request' }.";

const TOOLS_NOTICE =
  "The debug tools are on in development. To let testers start them in production with #trueline, write withDebugTools({ production: 'on-request' }).";

const LEAN_NOTICE =
  'The production build now defines TRUELINE_HISTORY as false, which makes it smaller. If you send logs to a server, remove that from angular.json.';

function addProvider(project: string, hasTools: boolean): Rule {
  return addRootProvider(project, ({ code, external }) => {
    const ours = (symbol: string): string => external(symbol, 'trueline/angular');
    const level = `{ level: ${external('isDevMode', '@angular/core')}() ? 'debug' : 'warn' },`;
    // RxJS throws a subscriber's error from a timer. Without zone.js, only `captureErrors` sees that error.
    const features = hasTools
      ? [TOOLS_COMMENT, `${ours('withDebugTools')}(),`]
      : [`${ours('withErrorHandler')}(),`, `${ours('withCapture')}(${external('captureErrors', 'trueline')}),`];
    const lines = [`${ours('provideLogger')}(`, ...[level, ...features].map((line) => `  ${line}`), ')'];
    return code`${markLines(lines)}`;
  });
}

const tidyProvider =
  (folder: string): Rule =>
  (tree) =>
    tree.getDir(folder).visit((path, file) => {
      const code = `${file?.content}`;
      if (path.endsWith('.ts') && hasMarkedLines(code)) tree.overwrite(path, fixTypeOnlyImports(layOutLines(code)));
    });

/** Makes the production build lean, if its builder has `define`. */
const defineLeanBuild = (project: string, onDefined: () => void): Rule =>
  updateWorkspace(({ projects }) => {
    const build = projects.get(project)?.targets.get('build');
    const production = build?.configurations?.['production'];
    if (!build?.builder.endsWith(':application') || !production) return;
    // A configuration's `define` replaces that of the options, so it must repeat them.
    const defined = production['define'] ?? build.options?.['define'];
    production['define'] = { TRUELINE_HISTORY: 'false', ...(defined as object) };
    onDefined();
  });

/** `ng add trueline`: adds the provider to a standalone or NgModule app. */
export const ngAdd =
  ({ project, overlay }: { project?: string; overlay: boolean }): Rule =>
  async (tree, { logger }) => {
    const version = angularVersionIn(tree);
    checkAngularVersion(version);
    const apps = [...(await readWorkspace(tree)).projects].filter(
      ([, each]) => each.extensions['projectType'] === 'application',
    );
    const [name, app] = apps.find(([each]) => (project ? each === project : apps.length === 1)) ?? [];
    if (!name || !app) {
      throw new SchematicsException(
        `Name an application with --project. This workspace has: ${apps.map(([each]) => each).join(', ') || 'none'}.`,
      );
    }
    const folder = app.sourceRoot ?? `${app.root}/src`;
    if (hasProvider(tree, folder)) return logger.info(`${name} already has provideLogger().`);

    if (overlay) logger.info(TOOLS_NOTICE);
    const isLean = overlay && !WITHOUT_DEFINE.test(version);
    return chain([
      addProvider(name, overlay),
      tidyProvider(folder),
      isLean ? defineLeanBuild(name, () => logger.info(LEAN_NOTICE)) : noop(),
      formatChangedFiles,
    ]);
  };
