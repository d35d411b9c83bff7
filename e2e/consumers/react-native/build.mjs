// Bundles index.js as React Native's own command does. The one argument is JSON: `{ dev, profile, usesExports, preset }`.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { getDefaultConfig, mergeConfig } from '@react-native/metro-config';
import Metro from 'metro';

const { dev, profile, usesExports, preset } = JSON.parse(process.argv[2]);
const root = import.meta.dirname;
// An older preset cannot parse React Native's own code, so it compiles only Trueline. It compiles named groups only in
// its Hermes profile, which Hermes 0.12 cannot run, so that plugin is added here.
const babelConfig = `const trueline = /node_modules.trueline/;
module.exports = {
  overrides: [
    { exclude: trueline, presets: ['module:@react-native/babel-preset'] },
    { test: trueline, presets: ['module:${preset}'], plugins: ['@babel/plugin-transform-named-capturing-groups-regex'] },
  ],
};`;
writeFileSync(join(root, 'babel.config.js'), babelConfig);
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
