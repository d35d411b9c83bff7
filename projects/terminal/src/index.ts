export { MAX_BATCH_BYTES, readBatch, TOO_LARGE } from './batch';
export { locateEntry, withShortStacks, type FindMap } from './locate';
export { inOrder, print, printNotice, wantsColors } from './output';
export { createPageMaps } from './page-maps';
export { startReceiver, type Receiver } from './receiver';
