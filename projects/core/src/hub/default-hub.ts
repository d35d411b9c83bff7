import { sharedAs } from '../base/shared';
import type { Fields, Logger } from '../model/logger';
import { createHub } from './create-hub';
import type { Hub } from './hub';
import type { HubOptions } from './options';

/** Copies of the package find the default hub by this key. Raise its number together with that of `WRITER`. */
const DEFAULT_HUB = /* @__PURE__ */ Symbol.for('trueline.hub.1');

/** The default hub. Duplicate copies of the package share it, and so share one history. */
export const hub: Hub = /* @__PURE__ */ sharedAs(DEFAULT_HUB, createHub);

/** Makes a logger on the default hub. */
export const createLogger = (context?: string, fields?: Fields): Logger => hub.logger(context, fields);

/** Changes options of the default hub. Returns the function that takes the change back. */
export const configure = (options: HubOptions): (() => void) => hub.configure(options);
