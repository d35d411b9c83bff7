import { createRequire } from 'node:module';
import type { createUnplugin } from 'unplugin';
import type { Tools } from './transform/syntax';

const PEERS = ['unplugin', 'oxc-parser', 'magic-string'];

// Not imports: those would fail before we could say what to install, and would load a parser that may not be needed.
const load = createRequire(import.meta.url);

function isInstalled(name: string): boolean {
  try {
    return !!load.resolve(name);
  } catch {
    return false;
  }
}

export function loadUnplugin(): typeof createUnplugin {
  const missing = PEERS.filter((name) => !isInstalled(name));
  if (missing.length) throw Error(`trueline/plugin needs more packages. Run: npm install -D ${missing.join(' ')}`);
  const unplugin = load('unplugin');
  // Package managers only warn of an optional peer's version, and another tool may have brought an old one.
  if (`${unplugin.version ?? 0}`.localeCompare('3.8', 'en', { numeric: true }) < 0)
    throw Error('trueline/plugin needs unplugin 3.8 or later. Run: npm install -D unplugin@3');
  return unplugin.createUnplugin;
}

let tools: Tools | undefined;

export function loadTools(): Tools {
  if (tools) return tools;
  const { parseSync, visitorKeys } = load('oxc-parser');
  const magic = load('magic-string');
  tools = { parseSync, visitorKeys, MagicString: magic.default ?? magic };
  return tools;
}
