import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import type { createUnplugin } from 'unplugin';
import type { Tools } from './transform/syntax';

const OLDEST = { unplugin: '3.8', 'oxc-parser': '0.110', 'magic-string': '0.30.17' };

// Not imports: those would fail before we could say what to install, and would load a parser that may not be needed.
const load = createRequire(import.meta.url);

/** Nothing, if it is not installed. From the files, since not every version exports its manifest. */
function versionOf(name: string): string | undefined {
  if (!canLoad(name)) return undefined;
  for (let folder = dirname(load.resolve(name)); folder !== dirname(folder); folder = dirname(folder)) {
    const file = join(folder, 'package.json');
    const manifest = existsSync(file) && JSON.parse(readFileSync(file, 'utf8'));
    if (manifest.name === name) return manifest.version;
  }
  return undefined;
}

function canLoad(name: string): boolean {
  try {
    return !!load.resolve(name);
  } catch {
    return false;
  }
}

/** The manifest allows any version of a peer, or npm would refuse an app that has an old one and no use for the plugin. */
function checkPeers(): void {
  const peers = Object.entries(OLDEST).map(([name, oldest]) => ({ name, oldest, version: versionOf(name) }));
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

let tools: Tools | undefined;

export function loadTools(): Tools {
  if (tools) return tools;
  const { parseSync, visitorKeys } = load('oxc-parser');
  const magic = load('magic-string');
  tools = { parseSync, visitorKeys, MagicString: magic.default ?? magic };
  return tools;
}
