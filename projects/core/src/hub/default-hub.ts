import { sharedAs } from '../base/shared';
import type { Fields, Logger } from '../model/logger';
import { createHub } from './create-hub';
import type { Hub } from './hub';
import type { HubOptions } from './options';

/** Copies of the package find the default hub by this key. Raise its number together with that of `WRITER`. */
const DEFAULT_HUB = /* @__PURE__ */ Symbol.for('trueline.hub.1');

/**
 * The default hub, which `createLogger` and `configure` use. If a page has several copies of one release, they share
 * it.
 *
 * @example
 * ```ts
 * import { formatMessage, hub } from 'trueline';
 *
 * const messages = hub.history.entries().map(formatMessage);
 * ```
 */
export const hub: Hub = /* @__PURE__ */ sharedAs(DEFAULT_HUB, createHub);

/**
 * Creates a logger on the default hub. `context` is its name, which is printed before each message and which level
 * rules match. `fields` are added to each of its entries.
 *
 * @example
 * ```ts
 * import { createLogger } from 'trueline';
 *
 * const log = createLogger('Cart', { cartId: 7 });
 * log.info('added %s', 'tea'); // [Cart] added tea
 * ```
 */
export const createLogger = (context?: string, fields?: Fields): Logger => hub.logger(context, fields);

/**
 * Changes options of the default hub, as `configure` of any {@link Hub} does. Returns a function that undoes the change.
 *
 * @example
 * ```ts
 * import { configure } from 'trueline';
 *
 * configure({ level: 'warn,Cart:debug', console: { timestamp: true } });
 * ```
 */
export const configure = (options: HubOptions): (() => void) => hub.configure(options);
