import { numberOption, parseArguments, queryFrom, UsageError } from './arguments';

const parse = (...args) => parseArguments(args, ['json'], ['port', 'origin']);
const optionsOf = (...args) => Object.fromEntries(parse(...args).options);

describe('parseArguments', () => {
  it('finds options anywhere among the words', () => {
    const args = ['a', '--json', 'b', '--port', '80', 'c'];
    expect(parse(...args).words).toEqual(['a', 'b', 'c']);
    expect(optionsOf(...args)).toEqual({ json: [], port: ['80'] });
  });

  it('keeps every value of a repeated option, with or without an equals sign', () => {
    expect(optionsOf('--origin', 'a', '--origin=b=c')).toEqual({ origin: ['a', 'b=c'] });
  });

  it.each(['-level:debug', '-hmr', '-', ''])('takes %j as a word', (word) => {
    expect(parse(word)).toEqual({ words: [word], options: new Map() });
  });

  it('takes everything after -- as words', () => {
    expect(parse('--', '--json', '-h', '--')).toEqual({ words: ['--json', '-h', '--'], options: new Map() });
  });

  it.each(['-h', '--help'])('accepts %s for any command', (arg) => expect(optionsOf(arg)).toEqual({ help: [] }));

  it.each([
    [['--jsn'], '--jsn is not an option.'],
    [['--json=yes'], '--json takes no value.'],
    [['--port'], '--port needs a value.'],
    [['--port='], '--port needs a value.'],
    [['--port', '--json'], '--port needs a value.'],
  ])('refuses %j', (args, message) => {
    expect(() => parse(...args)).toThrow(UsageError);
    expect(() => parse(...args)).toThrow(message);
  });
});

describe('numberOption', () => {
  const port = (...args) => numberOption(parse(...args), 'port', 100);

  it('accepts both ends of the range', () => expect([port('--port=0'), port('--port=100')]).toEqual([0, 100]));

  it('takes the last of several values', () => expect(port('--port=1', '--port=2')).toBe(2));

  it('is undefined for an option that was not given', () => expect(port()).toBeUndefined());

  it.each(['101', '-1', '1.5', '1e1', '0x10', ' '])('refuses %j', (text) => {
    expect(() => port('--port', text)).toThrow(`--port is "${text}", but must be a whole number from 0 to 100.`);
  });
});

it('reports a malformed query as a usage error, with its position', () => {
  expect(() => queryFrom('(a')).toThrow(UsageError);
  expect(() => queryFrom('(a')).toThrow('the query is malformed. Expected a closing ")" at character 3.');
});
