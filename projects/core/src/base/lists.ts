/** `list.at(-1)`, which Safari has only from 15.4. Engines are slow to read index -1 of an empty list. */
export const lastOf = <T>(list: readonly T[]): T | undefined => (list.length ? list[list.length - 1] : undefined);
