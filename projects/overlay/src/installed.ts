/** The overlay is kept on the hub under this key, so that copies of the package find the same one. */
export const INSTALLED = /* @__PURE__ */ Symbol.for('trueline.overlay');
