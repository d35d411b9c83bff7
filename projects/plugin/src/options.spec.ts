import { checkOptions } from './options';

it.each([
  [null, 'bad plugin options "null". Use an object'],
  [{ site: true }, 'bad key of plugin options "site". Use one of strip, sites,'],
  [{ strip: 'debug' }, `options.strip "debug". Use an object such as { below: 'info' }`],
  [{ strip: {} }, 'options.strip.below "undefined". Use one of debug, info, warn'],
  [{ strip: { below: 'error' } }, 'options.strip.below "error"'],
  [{ terminal: [] }, `options.terminal "". Use an object such as { level: 'warn' }`],
  [{ terminal: { depth: -1 } }, 'options.terminal.depth "-1". Use a whole number'],
  [{ terminal: { origins: ['https://shop.test/'] } }, 'options.terminal.origins[0] "https://shop.test/"'],
  [{ loggers: 'log' }, 'options.loggers "log". Use an array'],
  [{ loggers: ['log.*'] }, 'options.loggers[0] "log.*". Use a name'],
  [{ loggers: ['console'] }, 'set strip.console'],
  [{ loggers: ['window.console'] }, 'set strip.console'],
  [{ exclude: ['vendor'] }, 'options.exclude[0] "vendor". Use a regular expression'],
])('refuses %j', (options, message) => expect(() => checkOptions(options)).toThrow(message));

it('accepts every option', () => {
  const options = {
    strip: { below: 'warn', console: true, dropArguments: false },
    sites: undefined,
    labels: true,
    terminal: { level: 'info', stacks: 'silent', depth: 0, port: 8000, origins: ['https://shop.test:8443'] },
    loggers: ['log', 'this.#log', 'app.getLog()'],
    exclude: [/vendor/],
    mode: 'production',
  };
  expect(() => checkOptions(options)).not.toThrow();
});
