/** Checks the shape and not the class, because a request may come from another frame or a polyfill. */
export function isRequest(input: unknown): input is Request {
  const { url, method, clone } = Object(input) as Partial<Request>;
  return typeof url === 'string' && typeof method === 'string' && typeof clone === 'function';
}
