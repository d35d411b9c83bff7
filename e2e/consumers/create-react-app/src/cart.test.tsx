import { fireEvent, render, screen, waitFor } from '@testing-library/react';
import { DebugOverlay, LoggerProvider } from 'trueline/react';
import { createTestHub } from 'trueline/testing';
import { installDebugTools } from 'trueline/tools';
import { Cart } from './cart';

test('a component logs beside the overlay', () => {
  const hub = createTestHub();
  render(
    <LoggerProvider hub={hub}>
      <DebugOverlay />
      <Cart />
    </LoggerProvider>,
  );
  fireEvent.click(screen.getByText('Add'));
  hub.assertLogged({ level: 'warn', context: 'Cart', message: 'added tea' });
  expect(hub.logged()).toHaveLength(1);
});

test('the debug tools start and show an entry', async () => {
  const hub = createTestHub();
  const tools = installDebugTools({ hub, production: 'on' });
  await tools.ready;
  hub.logger().info('shown');
  tools.open();
  await waitFor(() => expect(document.querySelector('trueline-overlay')?.shadowRoot?.textContent).toContain('shown'), {
    timeout: 4000,
  });
  tools.destroy();
});
