/** Known by identity, so that looking for a label never touches a logged object. */
const texts = /* @__PURE__ */ new WeakMap<object, string>();

/**
 * An argument that is shown as `{ text: value }`. The build plugin's `labels` option writes these.
 * An error stays as it is, to keep its stack, and so does a function, which may be `lazy` or `at`.
 */
export function label(text: string, value: unknown): unknown {
  try {
    if (typeof value === 'function' || value instanceof Error) return value;
  } catch {
    // A revoked proxy is neither.
  }
  // As a key, the text is also what redaction looks at: `log.debug(password)` is hidden.
  const labelled = { [text]: value };
  texts.set(labelled, text);
  return labelled;
}

/** The text of an argument that `label` made. */
export const labelOf = (arg: unknown): string | undefined => texts.get(arg as object);

/** An argument as it would be without its label, which must not keep a rule of redaction from it. */
export const unlabelled = (arg: unknown): unknown => (texts.has(arg as object) ? Object.values(arg as object)[0] : arg);
