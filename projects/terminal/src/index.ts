export { readBatch } from './batch';
export { locateEntry, toShortText, type FindMap } from './locate';
export { inOrder, print, printNotice, wantsColors } from './output';
export { startReceiver, type Receiver } from './receiver';
