import { createHub, mute } from '../index';
import { setUp, spyOnConsole } from '../spec-support';

const newSink = () => Object.assign(jest.fn(), { close: jest.fn(), flush: jest.fn() });
const textOf = (calls) => calls.map(([, text]) => text);

describe('undos that are ignored', () => {
  it('leave the first value of an option and the last 99, and no more', () => {
    const hub = createHub({ console: false });
    const undos = Array.from({ length: 300 }, (_, id) => hub.configure({ fields: { id } }));
    for (const undo of undos.splice(202).reverse()) undo();
    expect(hub.options.fields).toEqual({ id: 201 });
    undos.pop()();
    expect(hub.options.fields).toEqual({ id: 0 });
    undos[0]();
    expect(hub.options).toEqual({ console: false });
  });

  it('never cost another option its value, or another key of a group', () => {
    const hub = createHub({ console: { colors: false } });
    const undo = hub.configure({ level: 'warn', fields: { id: 'first' } });
    for (let id = 0; id < 300; id++) hub.configure({ fields: { id }, console: { timestamp: true } });
    expect(hub.options).toEqual({ level: 'warn', fields: { id: 299 }, console: { colors: false, timestamp: true } });
    undo();
    expect(hub.options.level).toBeUndefined();
  });

  it('close a sink once no undo can bring it back', () => {
    const sink = newSink();
    const { hub } = setUp({ sinks: [] });
    hub.configure({ sinks: [sink] });
    for (let count = 1; count < 99; count++) hub.configure({ sinks: [] });
    expect(sink.close).not.toHaveBeenCalled();
    hub.configure({ sinks: [] });
    expect(sink.close).toHaveBeenCalledTimes(1);
  });
});

it.each([[[]], [[() => {}]]])(
  'a sink that %j replaces is flushed, and is open when the undo brings it back',
  (sinks) => {
    const sink = newSink();
    const { hub, log } = setUp({ sinks: [sink] });
    const undo = hub.configure({ sinks });
    log.info('away');
    expect(sink.flush).toHaveBeenCalledTimes(1);
    undo();
    log.info('back');
    expect(sink.mock.calls).toMatchObject([[{ args: ['back'] }]]);
    expect(sink.close).not.toHaveBeenCalled();
  },
);

describe("a feature's need for sites", () => {
  it.each([[{ file: 'configure.spec' }], [{ query: 'file:configure.spec' }]])(
    'outlasts a later sites option, and never shows in the options: %j',
    (rule) => {
      const { hub, log, last } = setUp();
      const unmute = mute({ hub, ...rule });
      expect(hub.options.sites).toBeUndefined();
      hub.configure({ sites: 'warn' });
      log.info('muted');
      expect(hub.history.muted).toBe(1);
      unmute();
      log.info('kept');
      expect([last().args, last().site]).toEqual([['kept'], undefined]);
    },
  );

  it('lasts until the last feature that has it is undone', () => {
    const { hub, log, last } = setUp();
    const undos = [mute({ hub, file: 'a.js' }), mute({ hub, file: 'b.js' })];
    const hasSiteAfter = (undo) => (undo(), undo(), log.info(), !!last().site);
    expect(undos.map(hasSiteAfter)).toEqual([true, false]);
  });
});

describe('warnings', () => {
  it.each([
    [{ keys: ['pin'] }, { keys: ['iban'] }, ['keys']],
    [{ keys: ['pin'], paths: ['user.name'] }, { keys: ['pin'] }, ['paths']],
    [{ patterns: [/a/], allow: ['theme'] }, {}, ['patterns']],
    [{ patterns: [/a/] }, { patterns: [/a/, /b/] }, []],
    [{ keys: ['pin'] }, false, []],
    [{ keys: ['pin'] }, undefined, []],
  ])('after redact %j, %j is said once to drop %j', (earlier, later, dropped) => {
    const calls = spyOnConsole();
    for (let request = 0; request < 2; request++) createHub({ redact: earlier }).configure({ redact: later });
    expect(textOf(calls)).toEqual(dropped.map((name) => expect.stringContaining(`earlier rules of redact.${name}.`)));
  });

  it.each([
    ['eror', 'error'],
    ['wran', 'warn'],
    ['Debugg', 'debug'],
    ['info,db:inof', 'info'],
    ['slient', 'silent'],
    ['errors', 'error'],
  ])('the level %s is said to look like %s, once', (level, meant) => {
    const calls = spyOnConsole();
    createHub({ level }).logger().isEnabled('info');
    expect(textOf(calls)).toEqual([expect.stringContaining(`Did you mean the level ${meant}?`)]);
  });

  it.each(['Cart', 'db:*', 'warn,router', 'eror=debug', 'http,auth,ui,api,store'])(
    'the level %s gets none',
    (level) => {
      const calls = spyOnConsole();
      createHub({ level }).logger().isEnabled('info');
      expect(calls).toEqual([]);
    },
  );
});
