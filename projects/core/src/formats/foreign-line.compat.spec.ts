import { createConsola } from 'consola/core';
import log4js from 'log4js';
import { formatMessage, fromJsonLine } from '../index';

const summaryOf = (line: string) => {
  const entry = fromJsonLine(line);
  return `${entry.level} ${entry.context} ${formatMessage(entry)}`;
};

it("reads consola's own levels, tag and arguments", () => {
  const lines: string[] = [];
  const reporters = [{ log: (record) => lines.push(JSON.stringify(record)) }];
  const log = createConsola({ level: Infinity, reporters }).withTag('api');
  for (const type of ['fatal', 'error', 'warn', 'log', 'success', 'debug', 'verbose']) log[type]('paid', { id: 1 });
  const levels = ['fatal', 'error', 'warn', 'info', 'info', 'debug', 'trace'];
  expect(lines.map(summaryOf)).toEqual(levels.map((level) => `${level} api paid { id: 1 }`));
});

it("reads log4js's events", () => {
  const lines: string[] = [];
  const type = { configure: () => (event) => lines.push(JSON.stringify(event)) };
  log4js.configure({
    appenders: { all: { type } },
    categories: { default: { appenders: ['all'], level: 'all' } },
    disableClustering: true,
  });
  log4js.getLogger('api').warn('paid %d', 2, { id: 1 });
  expect(lines.map(summaryOf)).toEqual(['warn api paid 2 { id: 1 }']);
});
