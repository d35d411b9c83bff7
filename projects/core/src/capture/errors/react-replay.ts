import { deepError } from '../../sites/app-site';

/**
 * Whether the window's current `error` event is only a replay. In development, React 18 runs a failed render again inside
 * an event, so that the browser shows the error. React's real report follows, with another error object.
 */
export const isReactReplay = (): boolean => `${deepError().stack}`.includes('invokeGuardedCallback');
