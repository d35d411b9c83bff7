import { useEffect, type ReactNode } from 'react';
import { flushSync } from 'react-dom';
import { createRoot, hydrateRoot, type Root, type RootOptions } from 'react-dom/client';
import { captureConsole, formatMessage, hub as defaultHub, mute, type Decorator, type Hub } from 'trueline';
import {
  createErrorHandlers,
  DebugOverlay,
  LogErrorBoundary,
  LoggerProvider,
  useCapture,
  useConsole,
  useHub,
  useLogHistory,
  useOverlay,
  type LogErrorBoundaryProps,
  type LoggerProviderProps,
  type RootErrorHandlers,
} from 'trueline/react';
import { contains, eventually, has, ok, same } from './support/expect';
import { last, messages, only, quietHub } from './support/history';
import { appears, hasOverlay, HOTKEY, operate, PROMPT, staysHidden, storedText } from './support/overlay';
import { addElement, plannedError, test, visitor } from './support/page';

function render(node: ReactNode, options?: RootOptions): Root {
  const root = createRoot(addElement('div'), options);
  flushSync(() => root.render(node));
  return root;
}

/** Renders a hook, under a provider if given a hub, and gives what it returned on each render. */
function renderHook<T>(useHook: () => T, hub?: Hub): { results: T[]; root: Root; renderAgain(): void } {
  const results: T[] = [];
  function Probe(): null {
    results.push(useHook());
    return null;
  }
  const tree = (): ReactNode =>
    hub ? (
      <LoggerProvider hub={hub}>
        <Probe />
      </LoggerProvider>
    ) : (
      <Probe />
    );
  const root = render(tree());
  return { results, root, renderAgain: () => flushSync(() => root.render(tree())) };
}

function Cart(): null {
  const log = useConsole('Cart', { cartId: 7 });
  useEffect(() => log.info('mounted'), [log]);
  return null;
}

function Broken({ message }: { message: string }): never {
  throw plannedError(message);
}

const suffix =
  (text: string): Decorator =>
  ($delegate) => ({ info: (message) => $delegate.info(`${message} ${text}`) });

test('useConsole and useHub need no provider', () => {
  render(<Cart />);
  has(only(defaultHub, 'mounted'), { context: 'Cart', fields: { cartId: 7 } });
  ok(renderHook(useHub).results[0] === defaultHub, 'the hub is the default one');

  const { results, renderAgain } = renderHook(() => useConsole());
  renderAgain();
  ok(results.length === 2 && results[0] === results[1], 'the logger is the same on each render');
});

test('providers join contexts, merge fields, stack decorators and isolate a hub', () => {
  const hub = quietHub();
  const outer: LoggerProviderProps = { hub, context: 'Shop', fields: { user: 'bo' }, decorators: [suffix('outer')] };
  render(
    <LoggerProvider {...outer}>
      <LoggerProvider context="Checkout" fields={() => ({ step: 2 })} decorators={[suffix('inner')]}>
        <Cart />
      </LoggerProvider>
    </LoggerProvider>,
  );
  same(messages(hub), ['mounted inner outer']);
  has(last(hub), { context: 'Shop:Checkout:Cart', fields: { user: 'bo', step: 2, cartId: 7 } });
  same(messages(defaultHub), []);
  ok(renderHook(useHub, hub).results[0] === hub, "the hub is the provider's");
});

test('useLogHistory follows the entries that match', async () => {
  const hub = quietHub();
  const warnings = renderHook(() => useLogHistory('level:warn').map(formatMessage), hub);
  const all = renderHook(() => useLogHistory().length, hub);
  hub.logger().info('left out');
  hub.logger().warn('shown');
  await eventually(() => same([warnings.results.at(-1), all.results.at(-1)], [['shown'], 2]));
});

test('useCapture runs while mounted, with its options', () => {
  const [hub, otherHub] = [quietHub(), quietHub()];
  function useCaptures(): void {
    useCapture(captureConsole);
    useCapture(captureConsole, { hub: otherHub });
    useCapture(mute, { pattern: 'noise' });
  }
  const { root } = renderHook(useCaptures, hub);
  console.info('while mounted');
  console.info('noise');
  root.unmount();
  console.info('afterwards');
  same(messages(hub), ['while mounted']);
  contains(messages(otherHub), 'while mounted');
});

test('the boundary logs an error once, and shows its fallback', async () => {
  const hub = quietHub();
  const props: LogErrorBoundaryProps = { context: 'Basket', fallback: <p>Sorry</p> };
  render(
    <LoggerProvider hub={hub} context="Shop">
      <LogErrorBoundary {...props}>
        <Broken message="crashed" />
      </LogErrorBoundary>
    </LoggerProvider>,
    createErrorHandlers({ hub }),
  );
  await appears('Sorry');
  has(only(hub, 'crashed'), { level: 'error', context: 'Shop:Basket' });
  contains(last(hub), 'Broken');
});

test("the boundary's fallback gets the error, and can try again", async () => {
  let isBroken = true;
  const Flaky = (): ReactNode => (isBroken ? <Broken message="crashed" /> : <p>Working</p>);
  render(
    <LogErrorBoundary fallback={(error, reset) => <button onClick={reset}>Retry after {String(error)}</button>}>
      <Flaky />
    </LogErrorBoundary>,
    createErrorHandlers(),
  );
  same(only(defaultHub, 'crashed').context, 'React');
  isBroken = false;
  await visitor.clickButton('Retry after .*crashed');
  await appears('Working');
});

test("the root's handlers log uncaught, caught and recoverable errors", async () => {
  const hub = quietHub();
  const { onUncaughtError, onCaughtError, onRecoverableError }: RootErrorHandlers = createErrorHandlers({ hub });
  render(<Broken message="uncaught" />, { onUncaughtError });
  has(only(hub, 'uncaught'), { level: 'fatal', context: 'React' });

  onCaughtError(Error('handled'), { componentStack: '\n    at Basket', errorBoundary: {} });
  same(only(hub, 'handled').level, 'error');
  contains(last(hub), 'Basket');

  const container = addElement('div');
  container.innerHTML = '<p>from the server</p>';
  hydrateRoot(container, <p>from the client</p>, { onRecoverableError });
  await eventually(() => same(last(hub).level, 'warn'));
});

test("DebugOverlay shows the providers' hub while it is mounted", async () => {
  const root = render(
    <LoggerProvider hub={quietHub()}>
      <Cart />
      <DebugOverlay />
    </LoggerProvider>,
  );
  await visitor.clickButton('log');
  await appears('mounted');
  root.unmount();
  same(hasOverlay(), false);
});

test("DebugOverlay takes the overlay's options", async () => {
  const hub = quietHub();
  hub.logger().info('added tea');
  render(<DebugOverlay hub={hub} launcher={false} hotkey={false} persist={{ bytes: 5000 }} prompt />);
  await eventually(() => contains(storedText(), 'added tea'));
  same(await visitor.countButtons(), 0);
  await visitor.press(HOTKEY);
  await staysHidden('added tea');
  renderHook(useOverlay, hub).results[0]?.open();
  await appears('added tea');
  same(await visitor.hasInput(PROMPT), true);
});

test('useOverlay works without DebugOverlay, and adds no launcher', async () => {
  const hub = quietHub();
  hub.logger().info('added tea');
  const [controls] = renderHook(useOverlay, hub).results;
  ok(controls, 'the hook ran');
  await operate(controls, 'added tea');
  same(await visitor.countButtons(), 0);
});
