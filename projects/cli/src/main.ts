import { createRequire } from 'node:module';
import { print, tell } from '#terminal';
import { UsageError } from './arguments';
import { MAIN_HELP } from './help';
import { search } from './search';
import { tail } from './tail';
import { view } from './view';

const [command, ...args] = process.argv.slice(2);

async function run(): Promise<number> {
  if (command === 'search') return search(args);
  if (command === 'tail') return tail(args);
  if (command === 'view') return view(args);
  if (command === '--version') await print(`${createRequire(import.meta.url)('trueline/package.json').version}\n`);
  else if (command === '--help' || command === '-h') await print(MAIN_HELP);
  else
    throw new UsageError(
      `${command === undefined ? 'name a command' : `"${command}" is no command`}: tail, search or view.`,
    );
  return 0;
}

process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  // A reader that has seen enough, as `head` has, is no failure.
  if (error.code !== 'EPIPE') tell(`cannot write: ${error.message}.`);
  process.exit(error.code === 'EPIPE' ? 0 : 2);
});

run().then(
  (code) => {
    process.exitCode = code;
  },
  (error: Error) => {
    const help = ['search', 'tail', 'view'].includes(`${command}`) ? `trueline ${command} --help` : 'trueline --help';
    tell(error instanceof UsageError ? `${error.message} See ${help}.` : error.message);
    process.exitCode = 2;
  },
);
