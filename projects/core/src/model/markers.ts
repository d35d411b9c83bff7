import { UNREADABLE } from '../base/objects';

// What stands in a copy for something that is not there. docs/values.md lists them.

export const REDACTED = '[Redacted]';
export const CIRCULAR = '[Circular]';
export const TOO_DEEP = '[Too deep]';
/** A property whose getter was not run. */
export const GETTER = '[Getter]';
export const PRIVATE_FIELDS = '[Private fields]';
export const NO_PUBLIC_FIELDS = '[No public fields]';

/** The key under which an object says what it lacks. */
export const NOTE_KEY = '…';

/** Stands for what was cut. */
export const more = (count?: number): string => (count ? `… ${count} more` : '… more');

const FIXED = [REDACTED, CIRCULAR, TOO_DEEP, GETTER, PRIVATE_FIELDS, NO_PUBLIC_FIELDS, UNREADABLE];

export const isMarker = (text: string): boolean => FIXED.includes(text) || /^… (\d+ )?more$/.test(text);

/** Set by an adapter on an object that is no secret, whatever key it is under. What is inside it is still judged. */
export const NO_SECRET = /* @__PURE__ */ Symbol.for('trueline.noSecret');
