/**
 * The viewer's script, which every report embeds. In the package, the build replaces this with a string. Inside a
 * report it is the running script, so that one report can produce another.
 */
export const viewerCode: string = document.currentScript?.textContent ?? '';
