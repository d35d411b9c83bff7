/**
 * The overlay by itself, and reports.
 *
 * @module trueline/overlay
 */

export { createReport, type ReportOptions } from './create-report';
export { installOverlay, type Overlay } from './install-overlay';
export type { OverlayOptions } from './options';
