import type { Entry } from '../../model/entry';

export const STEPS_CONTEXT = 'steps';

/** The context of Angular's `withRouterLogging`. */
const ROUTER_CONTEXT = 'router';

/** While Angular's router logging runs, the hub holds a function here that says whether it records navigations. */
export const LOGS_ROUTES = /* @__PURE__ */ Symbol.for('trueline.logsRoutes.1');

/** Whether an entry tells what the user did. Angular's navigations count, because `captureSteps` leaves them out. */
export const isStep = ({ context, level }: Pick<Entry, 'context' | 'level'>): boolean =>
  level === 'info' && (context === STEPS_CONTEXT || context === ROUTER_CONTEXT);
