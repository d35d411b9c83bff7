import {
  captureConsole,
  captureErrors,
  captureNetwork,
  claimError,
  createHub,
  forwardLogs,
  hub as defaultHub,
  logRequest,
  mute,
  quietFetch,
  receiveLogs,
  type CaptureConsoleOptions,
  type CaptureNetworkOptions,
  type CaptureOptions,
  type Entry,
  type ExpectedStatus,
  type FinishedRequest,
  type ForwardOptions,
  type LogPort,
  type MuteOptions,
  type ReceiveOptions,
} from 'trueline';
import { contains, eventually, has, lacks, pause, same } from './support/expect';
import { last, levels, messages, nextLine, only, quietHub } from './support/history';
import { echo, plannedError, test, visitor } from './support/page';

function throwUncaught(message: string): Promise<void> {
  setTimeout(() => {
    throw plannedError(message);
  });
  return pause();
}

/** The entry of one request, captured with these options. */
async function captured(options: CaptureNetworkOptions, url: string, init?: RequestInit): Promise<Entry> {
  const hub = quietHub();
  const undo = captureNetwork({ ...options, hub });
  await fetch(url, init);
  await eventually(() => last(hub));
  undo();
  return last(hub);
}

test('the captures use the default hub when given none', async () => {
  captureConsole();
  captureErrors();
  captureNetwork();
  console.info('plain call');
  await throwUncaught('crashed');
  await fetch(echo(200));
  await eventually(() => only(defaultHub, '/echo'));
  const contexts = defaultHub.history.entries().map((entry) => entry.context);
  same(contexts, ['console', 'runtime', 'network']);
});

test('captureConsole records plain calls, which keep their line', async () => {
  const hub = createHub();
  const undo = captureConsole({ hub });
  const line = nextLine();
  console.warn('plain call');
  hub.logger('Cart').info('own call');
  undo();
  console.warn('after the undo');
  same(messages(hub), ['plain call', 'own call']);
  has(only(hub, 'plain call'), { level: 'warn', context: 'console' });
  const printed = await visitor.readConsole();
  has(printed[0], { text: 'plain call', line });
  same(printed.length, 3);
});

test("captureConsole's prefix is printed, and is the context", async () => {
  const hub = createHub();
  const options: CaptureConsoleOptions = { hub, prefix: 'worker' };
  captureConsole(options);
  console.info('ready');
  same(last(hub).context, 'worker');
  contains(await visitor.readConsole(), 'worker');
});

test('captureErrors records errors, rejections and failed loads', async () => {
  const hub = quietHub();
  const options: CaptureOptions = { hub };
  const undo = captureErrors(options);
  await throwUncaught('crashed');
  void Promise.reject(plannedError('rejected'));
  document.body.appendChild(new Image()).src = '/missing.png';
  for (const text of ['crashed', 'rejected', 'missing.png'])
    await eventually(() => has(only(hub, text), { level: 'error', context: 'runtime' }));
  undo();
  await throwUncaught('after the undo');
  lacks(messages(hub), 'after the undo');
});

test('claimError lets one handler have an error', () => {
  const hub = quietHub();
  const [first, second] = [Error('first'), Error('second')];
  same([claimError(hub, first), claimError(hub, first), claimError(quietHub(), first)], [true, false, true]);
  same([claimError(hub, second, 'mine'), claimError(hub, second, 'mine')], [true, true]);
});

test('captureNetwork records fetch and XMLHttpRequest until it is undone', async () => {
  const hub = quietHub();
  const undo = captureNetwork({ hub });
  const response = await fetch(echo(201, 'by-fetch'), { method: 'POST', body: 'tea' });
  same([response.status, await response.text()], [201, 'tea']);
  const request = new XMLHttpRequest();
  request.open('GET', echo(404, 'by-xhr'));
  request.send();
  await eventually(() => same(levels(hub), ['info', 'error']));
  has(only(hub, 'by-fetch').fields, { method: 'POST', url: echo(201, 'by-fetch'), status: 201 });
  has(only(hub, 'by-xhr').fields, { method: 'GET', status: 404 });
  same(typeof last(hub).fields['duration'], 'number');
  undo();
  await fetch(echo(200));
  await pause(20);
  same(levels(hub).length, 2);
});

test('expected statuses are no errors', async () => {
  const byUrl: ExpectedStatus = (status, url) => status === 404 && url.includes('optional');
  same((await captured({ expected: [404] }, echo(404))).level, 'info');
  same((await captured({ expected: byUrl }, echo(404, 'optional'))).level, 'info');
  same((await captured({ expected: byUrl }, echo(404, 'needed'))).level, 'error');
});

test('ignore leaves URLs out', async () => {
  const hub = quietHub();
  captureNetwork({ hub, ignore: ['analytics', /beacon$/] });
  for (const tag of ['analytics', 'beacon', 'kept']) await fetch(echo(200, tag));
  await eventually(() => only(hub, 'kept'));
  same(messages(hub).length, 1);
});

test('headers and bodies are recorded when asked for, redacted', async () => {
  const headers = { 'x-shelf': 'top-shelf', authorization: 'hunter2', 'content-type': 'text/plain' };
  const init = { method: 'POST', headers, body: `START ${'-'.repeat(100)} END` };
  lacks(await captured({}, echo(200), init), 'top-shelf', 'START');
  const withHeaders = await captured({ headers: true }, echo(200), init);
  contains(withHeaders, 'top-shelf');
  lacks(withHeaders, 'hunter2', 'START');
  contains(await captured({ bodies: true }, echo(200), init), 'START', 'END');
  const cut = await captured({ bodies: 20 }, echo(200), init);
  contains(cut, 'START');
  lacks(cut, 'END');
});

test('logRequest logs for any other client', () => {
  const request: FinishedRequest = { method: 'PUT', url: '/cart', status: 200, duration: 12 };
  function logged(changes: Partial<FinishedRequest>, expected?: ExpectedStatus): Entry {
    const hub = quietHub();
    logRequest(hub.logger('http'), { ...request, ...changes }, expected);
    return last(hub);
  }
  const site = { file: 'cart.ts', line: 1, column: 2 };
  const error = Error('offline');
  has(logged({}), { level: 'info', context: 'http' });
  has(logged({}).fields, request);
  same([logged({ status: 404 }).level, logged({ status: 404 }, [404]).level], ['error', 'info']);
  same(logged({ status: 0, error }).level, 'error');
  contains(logged({ status: 0, error }).args, 'offline');
  same(logged({ status: 0, error, aborted: true }).level, 'info');
  has(logged({ site }).site, site);
  contains(logged({ details: { shelf: 'top-shelf' } }).args, 'top-shelf');
});

test('mute keeps messages out by query, pattern or file, and counts them', async () => {
  const rules: MuteOptions[] = [
    { query: 'context:Ads' },
    { pattern: 'banner' },
    { pattern: /^ban+er/ },
    { file: '/main.js' },
    { file: /main\.js/ },
  ];
  for (const rule of rules) {
    const hub = createHub();
    const undo = mute({ ...rule, hub });
    mute({ hub, query: 'context:Other', pattern: 'other', file: 'other.js' });
    hub.logger('Ads').info('banner while muted');
    undo();
    hub.logger('Ads').info('banner afterwards');
    same([messages(hub), hub.history.muted], [['banner afterwards'], 1]);
  }
  lacks(await visitor.readConsole(), 'while muted');
});

test('forwardLogs sends the history and new entries to receiveLogs', async () => {
  const [sender, receiver] = [quietHub(), quietHub()];
  const { port1, port2 } = new MessageChannel();
  // A port of the app's own making, which delivers nothing until it is started.
  const port: LogPort = {
    postMessage: (message) => port1.postMessage(message),
    addEventListener: (type, listener) => port1.addEventListener(type, listener),
    removeEventListener: (type, listener) => port1.removeEventListener(type, listener),
    start: () => port1.start(),
  };
  const receiving: ReceiveOptions = { hub: receiver, port, prefix: 'worker' };
  const forwarding: ForwardOptions = { hub: sender, port: port2 };
  const log = sender.logger('Cart');
  log.info('earlier');
  const stopReceiving = receiveLogs(receiving);
  const stopForwarding = forwardLogs(forwarding);
  log.warn('later');
  await eventually(() => same(messages(receiver), ['earlier', 'later']));
  has(last(receiver), { level: 'warn', context: 'worker:Cart' });

  stopForwarding();
  log.info('not sent');
  await pause(50);
  stopReceiving();
  forwardLogs(forwarding);
  await pause(50);
  same(messages(receiver), ['earlier', 'later']);
});

test('quietFetch gives the true response, and under the service worker prints nothing', async () => {
  same((await quietFetch(echo(404))).status, 404);
  await eventually(async () => same((await visitor.readConsole()).length, 1));

  const controlled = new Promise((resolve) => navigator.serviceWorker.addEventListener('controllerchange', resolve));
  const registration = await navigator.serviceWorker.register('/service-worker.js', { type: 'module' });
  await controlled;
  const response = await quietFetch(new URL(echo(409)), { method: 'POST', body: 'taken' });
  same([response.status, await response.text()], [409, 'taken']);
  same(await (await fetch('/own-route')).text(), "the worker's own");
  same((await visitor.readConsole()).length, 1);
  await registration.unregister();
});
