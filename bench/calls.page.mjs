// Runs in the browser. Each logger has its default options.
import { getConsoleSink, configureSync, getLogger } from '@logtape/logtape';
import { createConsola } from 'consola';
import createDebug from 'debug';
import loglevel from 'loglevel';
import pino from 'pino';
import { createElement } from 'react';
import { flushSync } from 'react-dom';
import { createRoot } from 'react-dom/client';
import { configure, createLogger, hub } from 'trueline';
import { installOverlay } from 'trueline/overlay';
import { useConsole } from 'trueline/react';
import { Logger } from 'tslog';

/** The usual depth of the stack in an event handler of Angular or React. */
const STACK_DEPTH = 15;

function trueline(on) {
  if (!on) configure({ level: 'warn' });
  return createLogger('Shop');
}

/** Each returns a logger with an `info` method. The argument says whether that level is on. */
const LOGGERS = {
  console: () => console,
  // The least that any logger with a coloured prefix can cost: two more arguments, and no work.
  'console, coloured': () => ({
    info: (_, order) => console.info('%c[Shop]%c order placed', 'color:red;font-weight:bold', '', order),
  }),
  trueline,
  'trueline, lean': trueline,
  'trueline, with the overlay'(on) {
    installOverlay();
    return trueline(on);
  },
  'trueline, with a decorator'(on) {
    hub.decorate(($delegate) => ({ info: (...args) => $delegate.info(...args) }));
    return trueline(on);
  },
  'trueline, from useConsole'(on) {
    let log = trueline(on);
    function Shop() {
      log = useConsole('Shop');
      return null;
    }
    flushSync(() => createRoot(document.createElement('div')).render(createElement(Shop)));
    return log;
  },
  loglevel(on) {
    const log = loglevel.getLogger('Shop');
    log.setLevel(on ? 'info' : 'warn', false);
    return log;
  },
  debug(on) {
    createDebug.enable(on ? 'Shop' : '');
    createDebug.log = console.debug;
    return { info: createDebug('Shop') };
  },
  consola: (on) => createConsola({ level: on ? 3 : 1 }).withTag('Shop'),
  pino: (on) => pino({ level: on ? 'info' : 'warn' }),
  tslog: (on) => new Logger({ name: 'Shop', minLevel: on ? 0 : 4 }),
  logtape(on) {
    configureSync({
      reset: true,
      sinks: { console: getConsoleSink() },
      loggers: [
        { category: 'Shop', lowestLevel: on ? 'info' : 'warning', sinks: ['console'] },
        { category: ['logtape', 'meta'], lowestLevel: 'error' },
      ],
    });
    return getLogger('Shop');
  },
};

let log;

function run(count) {
  const start = performance.now();
  for (let id = 0; id < count; id++) {
    log.info('order placed', { id, user: { name: 'Bo', roles: ['a', 'b'] }, total: 12.5 });
  }
  return ((performance.now() - start) * 1e6) / count;
}

// Calls `run` at the bottom of a deep stack. `+ 0` prevents a tail call, which would keep the stack flat.
const runDeep = (count, depth = STACK_DEPTH) => (depth > 2 ? runDeep(count, depth - 1) + 0 : run(count));

globalThis.bench = {
  names: Object.keys(LOGGERS),
  setUp(name, mode) {
    if (mode === 'stubbed') for (const method of ['log', 'info', 'debug']) console[method] = () => {};
    log = LOGGERS[name](mode !== 'disabled');
  },
  run: runDeep,
};
