/** `list.at(-1)`, which Safari has only from 15.4. */
export const lastOf = <T>(list: readonly T[]): T | undefined => list[list.length - 1];
