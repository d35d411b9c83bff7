// The demo's whole backend: it declines every order.

export function declineOrder(_request, response) {
  const body = { error: 'card_declined', message: 'The card has expired.' };
  response.writeHead(402, { 'content-type': 'application/json' }).end(JSON.stringify(body));
}

/** For `ng serve`. The request is answered in `bypass`, so it never reaches the target. */
export default {
  '/api/orders': {
    target: 'http://127.0.0.1',
    bypass(request, response) {
      declineOrder(request, response);
      return request.url;
    },
  },
};
