import { spawn } from 'node:child_process';
import { once } from 'node:events';

/** Starts a program in a process group of its own. `kill` ends the group and waits, and is safe after a crash. */
export function spawnGroup(command, args, options) {
  const child = spawn(command, args, { ...options, detached: true });
  const exit = once(child, 'exit');
  let isKilled = false;

  async function kill() {
    try {
      // Kill only once, because the system may since have given the id to another process.
      if (!isKilled) process.kill(-child.pid, 'SIGKILL');
    } catch (error) {
      if (error.code !== 'ESRCH') throw error;
    }
    isKilled = true;
    await exit;
  }
  return { child, kill };
}
