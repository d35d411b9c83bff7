import { captureNetwork, hub, type Entry } from 'trueline';
import { contains, eventually, has, same } from './support/expect';
import { test } from './support/page';

const nextMessage = (source: EventTarget): Promise<unknown> =>
  new Promise((resolve) => source.addEventListener('message', (event) => resolve((event as MessageEvent).data)));

const entriesOf = (method: string): Entry[] =>
  hub.history.entries().filter(({ fields }) => fields['method'] === method);

async function talkOnSocket(): Promise<void> {
  const address = await fetch('/echo-socket');
  const socket = new WebSocket(await address.text());
  socket.onopen = () => socket.send('more tea');
  same(await nextMessage(socket), 'more tea');
  socket.close();
}

async function hearEvent(): Promise<void> {
  const source = new EventSource('/events?data=brewed');
  same(await nextMessage(source), 'brewed');
  source.close();
}

test("streams records a WebSocket's opening and its messages", async () => {
  captureNetwork({ streams: true, bodies: true });
  await talkOnSocket();
  await eventually(() => {
    const [opening, sent, received] = entriesOf('WS');
    has(opening, { context: 'network', level: 'info' });
    for (const message of [sent, received]) {
      has(message, { level: 'debug' });
      contains(message?.args, 'more tea');
    }
  });
});

test("streams records an EventSource's opening and its events", async () => {
  captureNetwork({ streams: true, bodies: true });
  await hearEvent();
  await eventually(() => {
    const [opening, received] = entriesOf('SSE');
    has(opening, { context: 'network', level: 'info' });
    has(received, { level: 'debug' });
    contains(received?.args.slice(1), 'brewed');
  });
});

test('streams are not recorded by default', async () => {
  captureNetwork();
  await talkOnSocket();
  await hearEvent();
  same([entriesOf('WS'), entriesOf('SSE')], [[], []]);
});
