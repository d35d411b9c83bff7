import type { Hub } from 'trueline';
import type { OverlayOptions } from './options';

/** What the debug tools add to a report's header. The app may have installed the overlay before them. */
export interface ToolsFacts extends Pick<OverlayOptions, 'about'> {
  /** Such as `network`. The hub's own list does not have the tools' captures. */
  readonly captures: readonly string[];
}

/** The hub has the facts under this key while the tools run. */
export const TOOLS_FACTS = /* @__PURE__ */ Symbol.for('trueline.toolsFacts.1');

export const toolsFactsOf = (hub: Hub): ToolsFacts | undefined => Reflect.get(hub, TOOLS_FACTS);
