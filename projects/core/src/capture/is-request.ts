/** By its shape, because one from another frame or from a polyfill has another class. */
export function isRequest(input: unknown): input is Request {
  const { url, method, clone } = Object(input) as Partial<Request>;
  return typeof url === 'string' && typeof method === 'string' && typeof clone === 'function';
}
