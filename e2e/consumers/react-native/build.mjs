// Bundles index.js as React Native's own command does. The one argument is JSON: `{ dev, profile, usesExports, preset }`.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { getDefaultConfig, mergeConfig } from '@react-native/metro-config';
import Metro from 'metro';

const { dev, profile, usesExports, preset } = JSON.parse(process.argv[2]);
const root = import.meta.dirname;
writeFileSync(join(root, 'babel.config.js'), `module.exports = { presets: ['module:${preset}'] };`);
const defaults = getDefaultConfig(root);

const config = mergeConfig(defaults, {
  reporter: { update() {} },
  watchFolders: [root],
  cacheStores: ({ FileStore }) => [new FileStore({ root: join(root, '.cache', preset) })],
  fileMapCacheDirectory: root,
  resolver: { useWatchman: false, unstable_enablePackageExports: usesExports },
  serializer: { getPolyfills: (options) => [join(root, 'device.js'), ...defaults.serializer.getPolyfills(options)] },
});

await Metro.runBuild(config, {
  entry: 'index.js',
  platform: 'ios',
  dev,
  minify: false,
  unstable_transformProfile: profile,
  out: 'bundle.js',
  sourceMap: true,
});
