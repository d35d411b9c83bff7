export { installOverlay, type Overlay } from './install-overlay';
export type { OverlayOptions } from './options';
