// Finds the browsers and servers that the tests need, and installs those that are missing.
import { execFileSync } from 'node:child_process';
import { existsSync, readdirSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium } from 'playwright-core';
import { libraryFile } from './libraries.mjs';

const firstExisting = (paths) => paths.find((path) => path && existsSync(path));
const onPath = (...names) => names.flatMap((name) => process.env.PATH.split(delimiter).map((dir) => join(dir, name)));

/** MiniBrowser is WebKitGTK's own small browser. */
const miniBrowsers = () =>
  (existsSync('/usr/lib') ? readdirSync('/usr/lib') : []).flatMap((dir) =>
    ['4.1', '4.0'].map((version) => `/usr/lib/${dir}/webkit2gtk-${version}/MiniBrowser`),
  );

/** `find` returns a program's path, or `undefined`. `packages` are the Debian packages that provide it. */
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

const missingPrograms = () => Object.keys(PROGRAMS).filter((name) => !PROGRAMS[name].find());

const run = (command, ...args) =>
  execFileSync(command, args, { stdio: 'inherit', env: { ...process.env, DEBIAN_FRONTEND: 'noninteractive' } });

/** As root on Debian, installs every missing program. Anywhere else it can get only Chromium, and warns of the rest. */
export function installPrograms() {
  const packages = missingPrograms().flatMap((name) => PROGRAMS[name].packages);
  const canUseApt = process.getuid?.() === 0 && existsSync('/etc/debian_version');
  if (packages.length > 0 && canUseApt) {
    console.log(`About to install with apt, for the whole system: ${packages.join(' ')}`);
    run('apt-get', 'update', '-qq');
    run('apt-get', 'install', '-y', '-qq', '--no-install-recommends', ...packages);
  }
  if (missingPrograms().includes('chromium')) {
    console.log("About to download Playwright's Chromium, into Playwright's cache folder.");
    run(process.execPath, libraryFile('playwright-core/cli.js'), 'install', 'chromium');
  }

  for (const name of missingPrograms()) {
    if (!skipReason(name)) throw Error(`CI needs ${name}. Install ${PROGRAMS[name].packages.join(' and ')}.`);
    console.warn(`Skipping: ${skipReason(name)}`);
  }
}
