import { REQUEST } from '#core/hub/feature-request';
import type { Level, Threshold } from 'trueline';
import { ENTRY_LEVELS } from '#core/model/level';

/** The names of the messages on Vite's socket. */
export const EVENTS = { hello: 'trueline:hello', ready: 'trueline:ready', entries: 'trueline:entries' } as const;

/** Entries that wait for the socket; past this many, they are counted instead. */
const MAX_WAITING = 10_000;
/** Characters in one message, far below what the server refuses. */
const MESSAGE_LENGTH = 250_000;

/** A sink only listens, so the console and its links stay as they are. */
const connect = (level: Level, stacks: Threshold): string => `
const levels = ${JSON.stringify(ENTRY_LEVELS.slice(ENTRY_LEVELS.indexOf(level)))};
hub[Symbol.for('${REQUEST.description}')]?.({ stacks: '${stacks}' });
for (const entry of hub.history.entries()) if (levels.includes(entry.level)) sink(entry);
hub.addSink(sink, { level: '${level}' });
`;

export const httpClient = (level: Level, stacks: Threshold, url: string): string => `
import { httpSink, hub } from 'trueline';
const sink = httpSink({ url: '${url}', batch: { delay: 50 } });
${connect(level, stacks)}`;

// Vite logs a send that fails, and a captured console would send that too; so nothing goes until the server answers.
export const socketClient = (level: Level, stacks: Threshold): string => `
import { hub, outsideZone, toJsonLine } from 'trueline';
const waiting = [];
let isReady = false;
let dropped = 0;

function send() {
  if (!isReady) return;
  if (dropped) {
    const args = ['Dropped ' + dropped + ' entries that came faster than they could be sent'];
    waiting.push({ time: Date.now(), level: 'warn', method: 'warn', context: 'trueline', args, fields: {} });
    dropped = 0;
  }
  let lines = '';
  for (const [at, entry] of waiting.entries()) {
    lines += toJsonLine(entry) + '\\n';
    if (lines.length < ${MESSAGE_LENGTH} && at < waiting.length - 1) continue;
    import.meta.hot.send('${EVENTS.entries}', lines);
    lines = '';
  }
  waiting.length = 0;
}

function sink(entry) {
  if (waiting.length >= ${MAX_WAITING}) dropped++;
  else if (waiting.push(entry) === 1) outsideZone(() => queueMicrotask(send));
}

import.meta.hot?.on('${EVENTS.ready}', () => ((isReady = true), send()));
import.meta.hot?.on('vite:ws:disconnect', () => (isReady = false));
import.meta.hot?.send('${EVENTS.hello}');
${connect(level, stacks)}`;
