import { isSignal } from '@angular/core';
import { FORM_KINDS } from './forms';
import { readSignal, type Kind, type Members } from './kind';

function showRoute({ routeConfig, url, params, queryParams, fragment, data, outlet }: Members): Members {
  // Redaction hides `params.token` by its key, but cannot find the same value among the URL's segments.
  const hasSecretSegment = Object.keys(params).some((name) => /token|secret|passw|code|key/i.test(name));
  return {
    path: routeConfig?.path,
    url: hasSecretSegment ? undefined : url.join('/'),
    params,
    queryParams,
    fragment,
    data,
    outlet,
  };
}

/** The values of `HttpHeaders` or `HttpParams`. A name with a single value gets that value, not a list. */
function showPairs(pairs: Members): Members {
  const entries = pairs['keys']().map((name: string) => {
    const values = pairs['getAll'](name);
    return [name, values.length === 1 ? values[0] : values];
  });
  return Object.fromEntries(entries);
}

const UNREADABLE_STREAM = { $type: 'Observable', '…': '[Unreadable]' };

function showStore(store: Members): Members {
  // NgRx's `select` and `pipe` return a store too. Its `state` is the whole state, not the selection.
  if (store['operator']) return UNREADABLE_STREAM;
  // NgRx has a `state` signal, and NGXS has `snapshot()`.
  return { $type: 'Store', state: isSignal(store['state']) ? readSignal(store['state']) : store['snapshot']?.() };
}

/** A kind that is shown only by its name, because its members lead to the whole app. */
const nameOnly = (name: string, has: readonly string[]): Kind => ({ has, show: () => `[${name}]` });

/** The first kind that matches an object wins. */
const listKinds = (): readonly Kind[] => [
  ...FORM_KINDS,

  {
    has: ['snapshot', 'pathFromRoot', 'outlet'],
    // A route has no snapshot until it is activated.
    show: ({ snapshot }) => ({ $type: 'ActivatedRoute', ...(snapshot && showRoute(snapshot)) }),
  },
  { has: ['routeConfig', 'pathFromRoot'], show: (route) => ({ $type: 'ActivatedRouteSnapshot', ...showRoute(route) }) },
  { has: ['snapshot', 'root', 'siblings'], show: ({ snapshot }) => ({ $type: 'RouterState', url: snapshot.url }) },
  { has: ['navigateByUrl', 'routerState'], show: ({ url, navigated }) => ({ $type: 'Router', url, navigated }) },

  { has: ['normalizedNames', 'getAll'], show: (headers) => ({ ...showPairs(headers), $type: 'HttpHeaders' }) },
  { has: ['appendAll', 'getAll'], show: (params) => ({ ...showPairs(params), $type: 'HttpParams' }) },
  {
    has: ['urlWithParams', 'serializeBody'],
    show: ({ method, urlWithParams, headers, body }) => ({
      $type: 'HttpRequest',
      method,
      url: urlWithParams,
      headers,
      body,
    }),
  },
  {
    has: ['name', 'ok', 'error'],
    show: ({ name, status, url, error }) =>
      name === 'HttpErrorResponse' ? { $type: name, status, url, error } : undefined,
  },

  {
    has: ['hasValue', 'status', 'isLoading'],
    show({ status, value, error }) {
      if (!isSignal(status) || !isSignal(error)) return undefined;
      return { $type: 'Resource', status: status(), ...(error() ? { error: error() } : { value: readSignal(value) }) };
    },
  },
  { has: ['hostView', 'componentType', 'instance'], show: ({ instance }) => ({ $type: 'ComponentRef', instance }) },
  {
    has: ['afterClosed', 'addPanelClass', 'id'],
    show: ({ id, disableClose }) => ({ $type: 'MatDialogRef', id, disableClose }),
  },
  { has: ['notifyOnChanges', 'toArray'], show: (list) => ({ $type: 'QueryList', items: list['toArray']() }) },

  // Subscribing could start work, so a stream shows only a value that it holds.
  { has: ['dispatch', 'selectSignal'], show: showStore },
  { has: ['subscribe', 'getValue', '_value'], show: ({ _value }) => ({ $type: 'BehaviorSubject', value: _value }) },
  {
    has: ['subscribe', 'next', 'observed'],
    show: ({ emit, observed, isStopped }) => ({ $type: emit ? 'EventEmitter' : 'Subject', observed, isStopped }),
  },
  { has: ['subscribe', 'pipe', 'lift'], show: () => UNREADABLE_STREAM },

  nameOnly('ApplicationRef', ['attachView', 'tick']),
  nameOnly('NgZone', ['runOutsideAngular', 'runGuarded']),
  nameOnly('ViewRef', ['markForCheck', 'reattach']),
  nameOnly('Injector', ['injectorDefTypes']),
  nameOnly('Injector', ['_tNode', 'get']),
  nameOnly('OverlayRef', ['backdropElement', 'overlayElement']),
];

/** Made by a pure call, so that a lean build can leave it out. */
const KINDS = /* @__PURE__ */ listKinds();

export const kindOf = (value: object): Kind | undefined =>
  KINDS.find(({ has }) => has.every((member) => member in value));
