export { describeBrowser } from './describe-browser';
export { explain } from './explain';
export { factsOf } from './facts';
export type { Excerpt, StoryLine } from './story';
