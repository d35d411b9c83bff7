/** The oldest browsers that the package supports. The lint, the build and the tests all read this. */
export const FLOOR = { safari: 15, chrome: 100, firefox: 100 };
