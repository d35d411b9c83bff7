import fc from 'fast-check';
import { compileQuery, formatMessage, formatParts, toJsonLine, toTextLine } from '../index';
import { check, setUp } from '../spec-support';

describe('colour codes', () => {
  const { log, last } = setUp();

  it('become styles, which last across arguments', () => {
    log.info('a\x1b[1;31mb\x1b[22mc', '\x1b[48;2;1;2;3md\x1b[39;49m\x1b[38;5;232me\x1b[mf');
    expect(formatParts(last())).toEqual([
      { text: 'a' },
      { text: 'b', css: 'font-weight:bold;color:#e5484d' },
      { text: 'c', css: 'color:#e5484d' },
      { text: ' ', css: 'color:#e5484d' },
      { text: 'd', css: 'color:#e5484d;background-color:rgb(1,2,3)' },
      { text: 'e', css: 'color:rgb(8,8,8)' },
      { text: 'f' },
    ]);
  });

  it('are left out of text lines and ignored by queries', () => {
    log.info('build \x1b[31mfailed\x1b[0m', Error('no \x1b[1mfile\x1b[22m'), { step: '\x1b[32mlint\x1b[0m ok' });
    expect(toTextLine(last())).toContain('build failed Error: no file');
    expect(toTextLine(last())).not.toContain('\x1b');
    const queries = ['"build failed"', '/no file/', 'step:=="lint ok"', '"lint ok"', '31m OR 32m'];
    expect(queries.map((query) => compileQuery(query)(last()))).toEqual([true, true, true, true, false]);
  });
});

describe('Unicode', () => {
  it('is not cut inside a character', () => {
    expect(setUp().copy(`x${'😀'.repeat(6000)}`)).toBe(`x${'😀'.repeat(4999)}… 2002 more`);
  });

  it('is well-formed in every output, whatever was logged', () => {
    const text = fc.string({ unit: fc.constantFrom('a', '😀', '\ud83d', '\ude00', '\\', 'ud83d') });
    check(
      fc.property(text, text, fc.nat(6), (context, logged, string) => {
        const { hub, last } = setUp({ limits: { string } });
        hub.logger(context).info(logged, { [logged]: Error(logged) });
        const read = [];
        JSON.parse(toJsonLine(last()), (key, value) => (read.push(key, typeof value === 'string' ? value : ''), value));
        for (const output of [formatMessage(last()), toTextLine(last()), ...read])
          expect(output.isWellFormed()).toBe(true);
      }),
    );
  });
});
