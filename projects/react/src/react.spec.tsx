/** @jest-environment jsdom */
import { act, fireEvent, render, renderHook } from '@testing-library/react';
import { startTransition, StrictMode, Suspense, use, useEffect, useState } from 'react';
import { createRoot } from 'react-dom/client';
import { captureConsole, formatMessage, hub as defaultHub } from 'trueline';
import { createTestHub } from 'trueline/testing';
import {
  createErrorHandlers,
  DebugOverlay,
  LogErrorBoundary,
  LoggerProvider,
  useCapture,
  useConsole,
  useLogHistory,
} from './index';

let hub;
beforeEach(() => (hub = createTestHub()));

const wrapper = ({ children }) => <LoggerProvider hub={hub}>{children}</LoggerProvider>;
const messages = () => hub.logged().map(formatMessage);
const settle = async () => {
  for (let turn = 0; turn < 4; turn++) await act(() => new Promise((resolve) => setTimeout(resolve)));
};
const tag = (text) => ($delegate) => ({ info: (...args) => $delegate.info(...args, text) });

function Says({ text, context = 'Says' }) {
  useConsole(context).info(text);
  return null;
}

function Throws({ error }) {
  throw error;
}

describe('useConsole', () => {
  it('works with no provider', () => {
    const info = jest.spyOn(console, 'info').mockImplementation();
    render(<Says text="hi" />);
    expect([defaultHub.history.entries().at(-1).context, info.mock.calls.length]).toEqual(['Says', 1]);
  });

  it('keeps its identity under inline props, sees their latest values, and follows its context', () => {
    const loggers = [];
    function Child({ name, n }) {
      const log = useConsole(name, { own: n });
      loggers.push(log);
      log.info('a');
      return null;
    }
    const tree = (name, n) => (
      <LoggerProvider hub={hub} fields={{ n }} decorators={[tag(n)]}>
        <Child name={name} n={n} />
      </LoggerProvider>
    );
    const { rerender } = render(tree('A', 1));
    rerender(tree('A', 2));
    rerender(tree('B', 2));
    expect([loggers.length, loggers[1] === loggers[0], loggers[2].context]).toEqual([3, true, 'B']);
    expect(hub.logged()[1]).toMatchObject({ args: ['a', 2], fields: { n: 2, own: 2 } });
  });

  it('gives a handler the committed fields and decorators while a transition is suspended', async () => {
    let finish;
    const loading = new Promise((resolve) => (finish = resolve));
    let show;
    function Order({ id }) {
      const log = useConsole('Order', { orderId: id });
      log.debug('render');
      if (id === 2) use(loading);
      return <button onClick={() => log.info('click')}>Pay</button>;
    }
    function Page() {
      const [id, setId] = useState(1);
      show = setId;
      return (
        <LoggerProvider hub={hub} fields={{ page: id }} decorators={[tag(id)]}>
          <Suspense>
            <Order id={id} />
          </Suspense>
        </LoggerProvider>
      );
    }
    const { getByText } = render(<Page />);
    await act(async () => startTransition(() => show(2)));
    expect(hub.logged('debug').at(-1).fields).toEqual({ page: 2, orderId: 2 });
    fireEvent.click(getByText('Pay'));
    await act(async () => finish());
    fireEvent.click(getByText('Pay'));
    expect(hub.logged('info').map(({ args, fields }) => [args[1], fields])).toEqual([
      [1, { page: 1, orderId: 1 }],
      [2, { page: 2, orderId: 2 }],
    ]);
  });

  it("has the methods that a provider's decorator adds", () => {
    const wrapper = (props) => <LoggerProvider hub={hub} decorators={[() => ({ version: () => 2 })]} {...props} />;
    expect(renderHook(() => useConsole().version(), { wrapper }).result.current).toBe(2);
  });

  it('never causes a render', async () => {
    let renders = 0;
    const { result } = renderHook(() => (renders++, useConsole('A')), { wrapper });
    result.current.info('a');
    hub.setLevels('warn');
    await settle();
    expect(renders).toBe(1);
  });

  it('can be the whole body of an effect', () => {
    const error = jest.spyOn(console, 'error');
    renderHook(
      () => {
        const log = useConsole();
        useEffect(() => log.info('a'));
      },
      { wrapper },
    ).unmount();
    expect([messages(), error.mock.calls]).toEqual([['a'], []]);
  });
});

it('nests providers, and isolates one that has a hub', () => {
  const other = createTestHub();
  render(
    <LoggerProvider hub={hub} context="Shop" fields={{ a: 1, b: 1 }} decorators={[tag('outer')]}>
      <LoggerProvider context="Cart" fields={() => ({ b: 2 })} decorators={[tag('inner')]}>
        <Says text="in" />
        <LoggerProvider hub={other}>
          <Says text="apart" />
        </LoggerProvider>
      </LoggerProvider>
    </LoggerProvider>,
  );
  expect(hub.logged()).toMatchObject([
    { context: 'Shop:Cart:Says', fields: { a: 1, b: 2 }, args: ['in', 'inner', 'outer'] },
  ]);
  expect(other.logged().map(({ context, args, fields }) => [context, args, fields])).toEqual([['Says', ['apart'], {}]]);
});

describe('useLogHistory', () => {
  it('renders a burst once and whole, and not at all for entries that do not match', async () => {
    let renders = 0;
    const { result } = renderHook(() => (renders++, useLogHistory('level:warn')), { wrapper });
    await settle();
    for (let at = 0; at < 500; at++) hub.logger().warn(at);
    await settle();
    hub.logger().info('other');
    await settle();
    expect([result.current.length, renders]).toEqual([500, 2]);
  });

  it('loses nothing that is logged between microtasks', async () => {
    const { result } = renderHook(() => useLogHistory(), { wrapper });
    globalThis.IS_REACT_ACT_ENVIRONMENT = false;
    for (let at = 0; at < 50; at++) await hub.logger().info(at);
    await settle();
    globalThis.IS_REACT_ACT_ENVIRONMENT = true;
    expect(result.current).toHaveLength(50);
  });

  it.each([true, false])(
    'comes to rest, with no warning, when its components log as they render (act: %s)',
    async (inAct) => {
      const error = jest.spyOn(console, 'error');
      function Noisy() {
        const log = useConsole('Noisy');
        log.debug('render');
        useEffect(() => log.debug('effect'));
        if (hub.logged().length > 200) throw Error('endless');
        return useLogHistory().map(formatMessage).join();
      }
      const { container } = render(
        <>
          <Noisy />
          <Noisy />
        </>,
        { wrapper },
      );
      globalThis.IS_REACT_ACT_ENVIRONMENT = inAct;
      const rest = () => (inAct ? settle() : new Promise((resolve) => setTimeout(resolve, 50)));
      await rest();
      hub.logger().info('outside');
      await rest();
      const count = hub.logged().length;
      await rest();
      globalThis.IS_REACT_ACT_ENVIRONMENT = true;
      expect([hub.logged().length, error.mock.calls]).toEqual([count, []]);
      expect(container.textContent).toContain('outside');
    },
  );
});

describe('errors', () => {
  async function mount(tree, options) {
    await act(async () => createRoot(document.createElement('div'), options).render(tree));
  }

  it('are logged once by the boundary, with its context and the component stack, beside the root handlers', async () => {
    await mount(
      <StrictMode>
        <LoggerProvider hub={hub} context="Shop">
          <LogErrorBoundary>
            <Throws error={Error('boom')} />
          </LogErrorBoundary>
        </LoggerProvider>
      </StrictMode>,
      createErrorHandlers({ hub }),
    );
    expect(hub.logged()).toMatchObject([
      {
        level: 'error',
        context: 'Shop:React',
        args: [{ message: 'boom' }, expect.stringMatching(/stack:\n +at Throws/)],
      },
    ]);
  });

  it('are recorded once when React also prints them to a captured console', async () => {
    jest.spyOn(console, 'error').mockImplementation();
    const undo = captureConsole({ hub });
    await mount(
      wrapper({
        children: (
          <LogErrorBoundary>
            <Throws error={Error('boom')} />
          </LogErrorBoundary>
        ),
      }),
    );
    undo();
    expect(messages()).toEqual([expect.stringContaining('boom')]);
  });

  it('are logged by the root handlers when nothing catches them', async () => {
    const onError = jest.fn((event) => event.preventDefault());
    addEventListener('error', onError, { once: true });
    globalThis.IS_REACT_ACT_ENVIRONMENT = false;
    createRoot(document.createElement('div'), createErrorHandlers({ hub })).render(<Throws error="100%d" />);
    await new Promise((resolve) => setTimeout(resolve, 50));
    globalThis.IS_REACT_ACT_ENVIRONMENT = true;
    expect(hub.assertLogged({ level: 'fatal', message: /^100%d \nComponent stack:\n +at Throws/ }).id).toBe(1);
    expect(onError.mock.calls[0][0].error).toBe('100%d');
  });

  it('show a fallback that can reset', () => {
    jest.spyOn(console, 'error').mockImplementation();
    let isBroken = true;
    const Flaky = () => (isBroken ? <Throws error={null} /> : 'fine');
    const fallback = (error, reset) => <button onClick={reset}>{`${error}`}</button>;
    const { container, getByText } = render(
      <LogErrorBoundary fallback={fallback}>
        <Flaky />
      </LogErrorBoundary>,
      { wrapper },
    );
    isBroken = false;
    fireEvent.click(getByText('null'));
    expect(container.textContent).toBe('fine');
  });
});

it('has one overlay and one of each registration under StrictMode, and none after unmounting', () => {
  jest.spyOn(console, 'info').mockImplementation();
  const { info } = console;
  const Capture = () => void useCapture(captureConsole);
  const tree = () => (
    <StrictMode>
      <LoggerProvider hub={hub} decorators={[tag('once')]}>
        <DebugOverlay />
        <DebugOverlay />
        <Capture />
        <Says text="render" />
      </LoggerProvider>
    </StrictMode>
  );
  const { unmount } = render(tree());
  console.info('plain');
  expect([document.querySelectorAll('trueline-overlay').length, messages()]).toEqual([
    1,
    ['render once', 'render once', 'plain'],
  ]);
  unmount();
  expect([document.querySelector('trueline-overlay'), console.info, hub.options.sites]).toEqual([
    null,
    info,
    undefined,
  ]);
});
