/**
 * The script of a report. In the package, the build puts the built viewer here as a string. In the viewer itself it is
 * the script that is running, so that a report can make another.
 */
export const viewerCode: string = document.currentScript?.textContent ?? '';
