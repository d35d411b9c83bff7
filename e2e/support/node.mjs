import { execFile } from 'node:child_process';
import { ROOT } from './server.mjs';

/** Runs a command to its end, and returns its exit code and output. */
export const run = (command, args, { env, ...options } = {}) =>
  new Promise((resolve) => {
    // A child process that inherits NODE_TEST_CONTEXT reports to the test runner, as if it were a test file.
    const childEnv = {
      ...process.env,
      NODE_TEST_CONTEXT: undefined,
      NO_COLOR: undefined,
      FORCE_COLOR: undefined,
      ...env,
    };
    execFile(
      command,
      args,
      { cwd: ROOT, timeout: 600_000, maxBuffer: 1e8, env: childEnv, ...options },
      (error, stdout, stderr) => resolve({ code: error ? (error.code ?? error.signal) : 0, stdout, stderr }),
    );
  });

/** Like `run`, but a failure throws with the output. */
export async function mustRun(command, args, options) {
  const result = await run(command, args, options);
  if (result.code)
    throw Error(`${command} ${args.join(' ')} ended with ${result.code}\n${result.stdout}\n${result.stderr}`);
  return result;
}

export const runModule = (code, options) =>
  run(process.execPath, ['--input-type=module', '--eval', code], { timeout: 30_000, ...options });
