import { createRequire } from 'node:module';
import { print, printNotice } from '#terminal';
import { UsageError } from './arguments';
import { explain } from './explain';
import { MAIN_HELP } from './help';
import { search } from './search';
import { tail } from './tail';
import { view } from './view';

const COMMANDS = new Map(Object.entries({ explain, search, tail, view }));

const [name, ...args] = process.argv.slice(2);
const command = COMMANDS.get(name ?? '');

async function run(): Promise<number> {
  if (command) return command(args);
  if (name === '--version') await print(`${createRequire(import.meta.url)('trueline/package.json').version}\n`);
  else if (name === '--help' || name === '-h') await print(MAIN_HELP);
  else
    throw new UsageError(
      `${name === undefined ? 'a command is missing' : `"${name}" is not a command`}. Use tail, search, view or explain.`,
    );
  return 0;
}

process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  // A reader such as `head` closes the pipe when it has enough, which is not a failure.
  if (error.code !== 'EPIPE') printNotice(`cannot write: ${error.message}.`);
  process.exit(error.code === 'EPIPE' ? 0 : 2);
});

try {
  process.exitCode = await run();
} catch (error) {
  const { message } = error as Error;
  const help = command ? `trueline ${name} --help` : 'trueline --help';
  printNotice(error instanceof UsageError ? `${message} See ${help}.` : message);
  process.exitCode = 2;
}
