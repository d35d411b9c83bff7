import { chain, SchematicsException, type Rule, type Tree } from '@angular-devkit/schematics';
import { addRootProvider, readWorkspace } from '@schematics/angular/utility';

function hasProvider(tree: Tree, folder: string): boolean {
  let found = false;
  tree.getDir(folder).visit((path, file) => {
    found ||= /(?<!\.spec)\.ts$/.test(path) && /\bprovideLogger\(/.test(`${file?.content}`);
  });
  return found;
}

const ADDED_IMPORTS = /^(isDevMode|captureErrors|provideLogger|withErrorHandler|withCapture|withOverlay)$/;

/** Angular's `addRootProvider` may add our names to an `import type`. This turns such an import into a normal one. */
const fixTypeOnlyImports =
  (folder: string): Rule =>
  (tree) =>
    tree.getDir(folder).visit((path, file) => {
      const code = `${file?.content}`;
      if (!path.endsWith('.ts') || !code.includes('provideLogger(')) return;
      const fixed = code.replace(/import type \{([^}]*)\}/g, (whole, list: string) => {
        const names = list.split(',').flatMap((name) => name.trim() || []);
        if (!names.some((name) => ADDED_IMPORTS.test(name))) return whole;
        return `import { ${names.map((name) => (ADDED_IMPORTS.test(name) ? name : `type ${name}`)).join(', ')} }`;
      });
      if (fixed !== code) tree.overwrite(path, fixed);
    });

const MIN_ANGULAR_VERSION = 17;

/** The version is checked here. A range in package.json would make npm refuse apps that use only the core. */
function checkAngularVersion(tree: Tree): void {
  const manifest = 'node_modules/@angular/core/package.json';
  if (!tree.exists(manifest)) return;
  const { version } = tree.readJson(manifest) as { version: string };
  if (parseInt(version) < MIN_ANGULAR_VERSION) {
    throw new SchematicsException(
      `trueline/angular needs Angular ${MIN_ANGULAR_VERSION} or later, and this is ${version}. Update it, or use createLogger from 'trueline'.`,
    );
  }
}

/** `ng add trueline`: adds the provider to a standalone or NgModule app. */
export const ngAdd =
  ({ project, overlay }: { project?: string; overlay: boolean }): Rule =>
  async (tree, { logger }) => {
    checkAngularVersion(tree);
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

    const addProvider = addRootProvider(name, ({ code, external }) => {
      const call = (symbol: string): string => external(symbol, 'trueline/angular');
      const isDevMode = `${external('isDevMode', '@angular/core')}()`;
      const args = [
        `{ level: ${isDevMode} ? 'debug' : 'warn' }`,
        `${call('withErrorHandler')}()`,
        // RxJS throws a subscriber's error from a timer. Without zone.js, that error never reaches the ErrorHandler.
        `${call('withCapture')}(${external('captureErrors', 'trueline')})`,
        ...(overlay ? [`${isDevMode} && ${call('withOverlay')}()`] : []),
      ];
      return code`${call('provideLogger')}(${args.map((arg) => `\n      ${arg},`).join('')}\n    )`;
    });
    return chain([addProvider, fixTypeOnlyImports(folder)]);
  };
