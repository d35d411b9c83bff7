import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import type { createUnplugin } from 'unplugin';
import { attempt } from '#core/base/attempt';
import type { ParserTools } from './transform/syntax';

const MIN_VERSIONS = { unplugin: '3.8', 'oxc-parser': '0.110', 'magic-string': '0.30.17' };

// Static imports would fail before we could say what to install, and would load a parser that may not be needed.
const load = createRequire(import.meta.url);

/** Returns `undefined` if the package is not installed. Looks for package.json, which not every version exports. */
function versionOf(name: string): string | undefined {
  const entry = attempt(() => load.resolve(name));
  if (!entry) return undefined;
  for (let folder = dirname(entry); folder !== dirname(folder); folder = dirname(folder)) {
    const file = join(folder, 'package.json');
    const manifest = existsSync(file) && JSON.parse(readFileSync(file, 'utf8'));
    if (manifest.name === name) return manifest.version;
  }
  return undefined;
}

/** Versions are checked here. A range in package.json would make npm refuse apps that do not even use the plugin. */
function checkPeers(): void {
  const peers = Object.entries(MIN_VERSIONS).map(([name, oldest]) => ({ name, oldest, version: versionOf(name) }));
  const missing = peers.filter(({ version }) => !version).map(({ name }) => name);
  if (missing.length) throw Error(`trueline/plugin needs more packages. Run: npm install -D ${missing.join(' ')}`);
  const old = peers.find(({ version = '', oldest }) => version.localeCompare(oldest, 'en', { numeric: true }) < 0);
  if (old)
    throw Error(`trueline/plugin needs ${old.name} ${old.oldest} or later. Run: npm install -D ${old.name}@latest`);
}

export function loadUnplugin(): typeof createUnplugin {
  checkPeers();
  return load('unplugin').createUnplugin;
}

export function loadTools(): ParserTools {
  const { parseSync, visitorKeys } = load('oxc-parser');
  const magic = load('magic-string');
  return { parseSync, visitorKeys, MagicString: magic.default ?? magic };
}
