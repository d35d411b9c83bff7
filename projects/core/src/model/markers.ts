import { GETTER, UNREADABLE } from '../base/objects';

// Markers are the texts that a copy has in place of something that was left out. docs/values.md lists them.

export const REDACTED = '[Redacted]';
export const CIRCULAR = '[Circular]';
export const TOO_DEEP = '[Too deep]';
export const PRIVATE_FIELDS = '[Private fields]';
export const NO_PUBLIC_FIELDS = '[No public fields]';

/** The key under which a copied object has a marker for its missing properties. */
export const NOTE_KEY = '…';

/** The marker for items or characters that a limit cut off. */
export const more = (count?: number): string => (count ? `… ${count} more` : '… more');

const FIXED_MARKERS = [REDACTED, CIRCULAR, TOO_DEEP, GETTER, PRIVATE_FIELDS, NO_PUBLIC_FIELDS, UNREADABLE];

export const isMarker = (text: string): boolean => FIXED_MARKERS.includes(text) || /^… (\d+ )?more$/.test(text);

/** An adapter sets this on an object that is shown even under a secret key. Its own properties are still checked. */
export const NO_SECRET = /* @__PURE__ */ Symbol.for('trueline.noSecret');
