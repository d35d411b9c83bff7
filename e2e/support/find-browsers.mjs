import { execFileSync } from 'node:child_process';
import { existsSync, readdirSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium } from 'playwright-core';
import { libraryFile } from './libraries.mjs';

const firstExisting = (paths) => paths.find((path) => path && existsSync(path));
const onPath = (...names) => names.flatMap((name) => process.env.PATH.split(delimiter).map((dir) => join(dir, name)));

const miniBrowsers = () =>
  (existsSync('/usr/lib') ? readdirSync('/usr/lib') : []).flatMap((dir) =>
    ['4.1', '4.0'].map((version) => `/usr/lib/${dir}/webkit2gtk-${version}/MiniBrowser`),
  );

export const BROWSERS = {
  chromium: {
    find: () => firstExisting([process.env.CHROMIUM_BIN, ...onPath('chromium'), chromium.executablePath()]),
    packages: ['chromium', 'fonts-liberation'],
  },
  firefox: {
    find: () =>
      firstExisting([
        process.env.FIREFOX_BIN,
        ...onPath('firefox-esr', 'firefox'),
        '/Applications/Firefox.app/Contents/MacOS/firefox',
      ]),
    packages: ['firefox-esr'],
  },
  webkit: {
    find: () => firstExisting(onPath('Xvfb')) && firstExisting([process.env.WEBKIT_BIN, ...miniBrowsers()]),
    packages: ['webkit2gtk-driver', 'xvfb'],
  },
};

export const ENGINES = Object.keys(BROWSERS);

const fromDebian = (command, ...packages) => ({
  find: () => firstExisting([...onPath(command), `/usr/sbin/${command}`]),
  packages,
});

export const PROGRAMS = {
  ...BROWSERS,
  nginx: fromDebian('nginx', 'nginx-light'),
  clickhouse: fromDebian('clickhouse-server', 'clickhouse-server'),
  protoc: fromDebian('protoc', 'protobuf-compiler'),
  curl: fromDebian('curl', 'curl'),
};

/** Why a program's tests are skipped, or `false`. CI skips none. */
export const skipReason = (name) =>
  process.env.CI !== 'true' &&
  !PROGRAMS[name].find() &&
  `${name} is missing; on Debian: sudo apt-get install ${PROGRAMS[name].packages.join(' ')}`;

/** Gets the browsers and servers that are missing, as far as this user can. */
export function installPrograms() {
  const missing = () => Object.keys(PROGRAMS).filter((name) => !PROGRAMS[name].find());
  const run = (command, ...args) =>
    execFileSync(command, args, { stdio: 'inherit', env: { ...process.env, DEBIAN_FRONTEND: 'noninteractive' } });

  if (missing().length && process.getuid?.() === 0 && existsSync('/etc/debian_version')) {
    run('apt-get', 'update', '-qq');
    run(
      'apt-get',
      'install',
      '-y',
      '-qq',
      '--no-install-recommends',
      ...missing().flatMap((name) => PROGRAMS[name].packages),
    );
  }
  if (missing().includes('chromium'))
    run(process.execPath, libraryFile('playwright-core/cli.js'), 'install', 'chromium');

  for (const name of missing()) {
    if (!skipReason(name)) throw Error(`CI needs ${name}. Install ${PROGRAMS[name].packages.join(' and ')}.`);
    console.warn(`Skipping: ${skipReason(name)}`);
  }
}
