/** Set in the options of our own requests, which `captureNetwork` leaves out. Registered, so that all copies agree. */
export const OWN_REQUEST = /* @__PURE__ */ Symbol.for('trueline.ownRequest');
