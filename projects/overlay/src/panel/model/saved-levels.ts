import type { Hub } from 'trueline';

/** Characters that have a meaning in a level spec are replaced with `*`. */
const patternOf = (context: string): string => context.trim().replace(/[,=]|:(?=:|$)|^:/g, '*') || '*';

const rulesOf = (hub: Hub): string[] => hub.levels.saved().split(',').filter(Boolean);

/** The level that the user chose for exactly this context, or `''`. */
export const chosenLevel = (hub: Hub, context: string): string =>
  rulesOf(hub)
    .find((rule) => rule.startsWith(`${patternOf(context)}=`))
    ?.split('=')[1] ?? '';

/** Returns the contexts that have a saved level. They stay listed even if they no longer log, so they can be reset. */
export const chosenContexts = (hub: Hub): string[] =>
  rulesOf(hub).flatMap((rule) => /^[^*=][^=]*(?==)/.exec(rule) ?? []);

/** An empty `level` removes the saved level. */
export function chooseLevel(hub: Hub, context: string, level: string): void {
  const own = level ? [`${patternOf(context)}=${level}`] : [];
  const others = rulesOf(hub).filter((rule) => !rule.startsWith(`${patternOf(context)}=`));
  try {
    hub.setLevels([...others, ...own].join(), { save: true });
  } catch {
    // The saved spec was invalid and already ignored, so it is replaced.
    hub.setLevels(own.join(), { save: true });
  }
}
