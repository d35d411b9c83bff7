import { createHub } from '../index';
import { fail, settle, setUp, spyOnConsole } from '../spec-support';

describe('configure', () => {
  it.each([
    [{ levle: 'warn' }, /bad key of options "levle"\. Use one of level, /],
    [{ level: 3 }, /bad options\.level "3"\. Use a string/],
    [{ level: 'db=loud' }, /bad level rule "db=loud"\. Use context=level, with one of trace/],
    [{ history: { size: -1 } }, /bad options\.history\.size "-1"\. Use a whole number/],
    [{ level: 'warn db:debug' }, /Use commas between the rules/],
    [{ level: 'warn;db' }, /Use commas between the rules/],
    [{ console: true }, /Use an object or false/],
    [{ history: 5 }, /bad options\.history "5"\. Use an object/],
    [{ console: { level: 'loud' } }, /bad options\.console\.level "loud"\. Use one of trace/],
    [{ console: { format: 'xml' } }, /Use 'text', 'json' or a function/],
    [{ sinks: [{}] }, /bad options\.sinks\[0]/],
    [{ redact: { keys: 'pin' } }, /bad options\.redact\.keys "pin"\. Use an array/],
    [{ redact: { patterns: [null] } }, /Use a string or a RegExp/],
    [{ fields: Object.create(null), sites: Object.create(null) }, /bad options\.sites/],
    [null, /bad options "null"/],
  ])('refuses %j, and changes nothing', (options, message) => {
    const { hub } = setUp();
    const before = hub.options;
    expect(() => hub.configure(options && { getters: true, ...options })).toThrow(message);
    expect(hub.options).toBe(before);
  });

  it('merges groups, replaces lists, and can be taken back in any order', () => {
    const hub = createHub({ console: { colors: false } });
    const undoFirst = hub.configure({ console: { timestamp: true, colors: undefined }, level: 'warn', sinks: [fail] });
    const undoSecond = hub.configure({ level: 'error', sinks: [] });
    expect(hub.options).toEqual({ console: { colors: false, timestamp: true }, level: 'error', sinks: [] });
    undoFirst();
    undoFirst();
    expect(hub.options.level).toBe('error');
    undoSecond();
    expect(hub.options).toEqual({ console: { colors: false } });
  });

  it('ignores a group whose keys are all undefined', () => {
    const { hub, copy } = setUp({ limits: { depth: 1 } });
    hub.configure({ limits: { depth: undefined, items: undefined } });
    expect(hub.options.limits).toStrictEqual({ depth: 1 });
    expect(copy(['tea', {}])).toEqual(['tea', '[Too deep]']);
  });
});

describe('sinks', () => {
  it('each have a level, as does the console, and the history keeps all', () => {
    const calls = spyOnConsole();
    const { hub, log, messages } = setUp({ console: { level: 'error' } });
    const got = [];
    hub.addSink((entry) => got.push(entry.level), { level: 'warn' });
    log.debug('a');
    log.warn('b');
    log.fatal('c');
    expect([messages(), got, calls.length]).toEqual([['a', 'b', 'c'], ['warn', 'fatal'], 1]);
  });

  it('are closed once, when their last registration goes', () => {
    const { hub, log } = setUp();
    const sink = Object.assign(jest.fn(), { close: jest.fn() });
    const undos = [hub.addSink(sink), hub.configure({ sinks: [sink] })];
    undos[0]();
    expect(sink.close).not.toHaveBeenCalled();
    undos[1]();
    log.info();
    expect([sink.close.mock.calls.length, sink.mock.calls.length]).toEqual([1, 0]);
  });

  it.each([
    [undefined, true],
    [async () => {}, true],
    [async () => false, false],
    [fail, false],
  ])('are flushed, with a true answer (%#)', async (flush, delivered) => {
    const { hub } = setUp({ sinks: [Object.assign(() => {}, { flush })] });
    expect(await hub.flush()).toBe(delivered);
  });
});

it('tells of level changes', async () => {
  const { hub } = setUp();
  const seen = [];
  const undo = hub.levels.subscribe(() => seen.push(hub.levels.get('db')));
  hub.setLevels('db:error');
  await settle();
  undo();
  hub.setLevels('info');
  await settle();
  expect(seen).toEqual(['error']);
});
