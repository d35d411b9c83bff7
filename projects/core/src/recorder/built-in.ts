import { createRecorder } from './create-recorder';

/** A lean build leaves it out. */
export const builtInRecorder = typeof TRUELINE_HISTORY === 'undefined' || TRUELINE_HISTORY ? createRecorder : undefined;
