import { REQUEST } from '#core/hub/feature-request';
import type { Level, Threshold } from 'trueline';
import { ENTRY_LEVELS } from '#core/model/level';

/** The names of the messages on Vite's socket. */
export const EVENTS = { hello: 'trueline:hello', ready: 'trueline:ready', entries: 'trueline:entries' } as const;

/** How many entries may wait for the socket. Further ones are only counted. */
const MAX_WAITING = 10_000;
/** The characters in one message, far below the server's limit. */
const MESSAGE_LENGTH = 250_000;

/** Entries reach the terminal through a sink, so the console and its links are not affected. */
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

// Nothing is sent until the server answers. Vite logs a failed send, and with a captured console that would loop.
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
