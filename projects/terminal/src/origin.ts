/** Whether a value is an origin that a receiver can be told to accept, such as `https://shop.test:8443`. */
export const isOrigin = (value: unknown): boolean =>
  typeof value === 'string' && /^https?:/.test(value) && URL.canParse(value) && new URL(value).origin === value;
