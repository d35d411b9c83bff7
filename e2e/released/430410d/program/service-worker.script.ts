import { handleQuietFetch } from 'trueline';

// The DOM's types have none of a service worker's.
interface FetchEvent {
  readonly request: Request;
  respondWith(response: Promise<Response>): void;
}
declare const clients: { claim(): Promise<void> };
declare function addEventListener(type: 'activate' | 'fetch', listener: (event: FetchEvent) => void): void;

addEventListener('activate', () => clients.claim());

addEventListener('fetch', (event) => {
  const isAnswered = handleQuietFetch({
    request: event.request,
    respondWith: (response) => event.respondWith(response),
  });
  if (isAnswered) return;
  if (event.request.url.endsWith('/own-route')) event.respondWith(Promise.resolve(new Response("the worker's own")));
});
