import { sharedAs } from '../base/shared';

/** In a lean build, the debug tools' copy of this file reads the labels that the app's copy has made. */
const LABELS = /* @__PURE__ */ Symbol.for('trueline.labels.1');

/** Labels are kept in a WeakMap, so that checking for a label never reads from a logged object. */
const texts = /* @__PURE__ */ sharedAs(LABELS, () => new WeakMap<object, string>());

/**
 * Labels an argument, so that it is shown as `{ [text]: value }`. The build plugin's `labels` option adds these calls
 * for you. Errors and functions are returned without a label.
 */
export function label(text: string, value: unknown): unknown {
  try {
    if (typeof value === 'function' || value instanceof Error) return value;
  } catch {
    // `instanceof` throws for a revoked Proxy, which is labelled like any other value.
  }
  // The text becomes a key, so redaction checks it too. That hides the value in `log.debug(password)`.
  const labelled = { [text]: value };
  texts.set(labelled, text);
  return labelled;
}

/** The text of an argument that `label` made. */
export const labelOf = (arg: unknown): string | undefined => texts.get(arg as object);

/** An argument without its label. Redaction uses this, so that a label cannot shield a secret. */
export const unlabelled = (arg: unknown): unknown => (texts.has(arg as object) ? Object.values(arg as object)[0] : arg);
