/** By its tag too, because one from another frame has another class. */
export const isRequest = (input: unknown): input is Request =>
  Object.prototype.toString.call(input) === '[object Request]' || (!!globalThis.Request && input instanceof Request);
