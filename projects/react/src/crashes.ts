// Our boundary and our root handlers announce here what a boundary has caught, since the window never hears of it.
export const crashListeners = /* @__PURE__ */ new Set<() => void>();

export const announceCrash = (): void => crashListeners.forEach((listener) => listener());
