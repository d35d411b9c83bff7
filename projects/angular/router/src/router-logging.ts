import { ApplicationInitStatus, ErrorHandler, inject, InjectionToken, Injector } from '@angular/core';
import {
  NavigationCancel,
  NavigationEnd,
  NavigationError,
  NavigationStart,
  Router,
  ROUTES,
  type Event,
} from '@angular/router';
import { at, outsideZone, type Hub, type Logger } from 'trueline';
import { ɵINJECTOR_HUB, type LoggerFeature } from 'trueline/angular';
import { claimError, holdReport } from '#core/capture/errors/error-once';
import { LOGS_ROUTES } from '#core/capture/steps/step';
import { escapeFormat } from '#core/model/specifiers';

/** Logs the router's navigations, including one that has already started. Returns its undo. */
function logNavigations(hub: Hub, injector: Injector): () => void {
  const router = injector.get(Router);
  const log = injector.get(ɵINJECTOR_HUB).logger('router');
  let start = 0;

  function started(url: string): void {
    start = performance.now();
    log.debug(`Navigating to ${url}`, at());
  }

  function failed({ url, error }: NavigationError, timed: Logger): void {
    const text = `Navigation to ${url} failed`;
    const log = (): void => timed.error(escapeFormat(text), error, at(error));
    // The navigation's promise rejects with the error next, so the `ErrorHandler` may get it too.
    claimError(hub, error, router);
    if (injector.get(ErrorHandler, null)?.constructor === ErrorHandler) log();
    else holdReport(hub, { error, source: router, log, onLoggedAlready: () => timed.info(text, at()) });
  }

  function onEvent(event: Event): void {
    const timed = (): Logger => log.with({ duration: Math.round(performance.now() - start) });
    if (event instanceof NavigationStart) started(event.url);
    else if (event instanceof NavigationEnd) timed().info(`Navigated to ${event.urlAfterRedirects}`, at());
    else if (event instanceof NavigationCancel) timed().info(`Navigation to ${event.url} was cancelled`, at());
    else if (event instanceof NavigationError && log.isEnabled('error')) failed(event, timed());
  }

  const current = router.getCurrentNavigation();
  if (current) started(router.serializeUrl(current.extractedUrl));
  const subscription = router.events.subscribe(onEvent);
  // This tells `captureSteps` to leave the routes out.
  const logsRoutes = (): boolean => log.isEnabled('info');
  Reflect.defineProperty(hub, LOGS_ROUTES, { value: logsRoutes, configurable: true });
  return () => {
    subscription.unsubscribe();
    if (Reflect.get(hub, LOGS_ROUTES) === logsRoutes) Reflect.deleteProperty(hub, LOGS_ROUTES);
  };
}

const soon = (work: () => unknown): void => void outsideZone(() => Promise.resolve().then(work));

/**
 * Logs navigations under the context `router`. A start is logged at `debug`, an end or a cancellation at `info`, and a
 * failure at `error`. All but the start have the field `duration`.
 *
 * @example
 * ```ts
 * import { provideLogger } from 'trueline/angular';
 * import { withRouterLogging } from 'trueline/angular/router';
 *
 * const providers = [provideLogger(withRouterLogging())];
 * ```
 */
export function withRouterLogging(): LoggerFeature {
  // The router reads the base href when it is built, and an app initializer may still have to load that. So this
  // feature never builds the router. It waits until the router asks for its routes, or until the initializers are done.
  const ROUTER_BUILT = new InjectionToken<{ listener?: () => void }>('ROUTER_BUILT');

  function noRoutes(): [] {
    const built = inject(ROUTER_BUILT);
    soon(() => built.listener?.());
    return [];
  }

  function setup(hub: Hub): () => void {
    const injector = inject(Injector);
    const built = inject(ROUTER_BUILT);
    let undo: (() => void) | undefined;
    built.listener = () => {
      undo ??= logNavigations(hub, injector);
    };
    // This covers a route's providers, where the router is already built.
    soon(
      () =>
        built.listener &&
        injector.get(ApplicationInitStatus).donePromise.then(
          () => built.listener?.(),
          () => {},
        ),
    );
    return () => {
      built.listener = undefined;
      undo?.();
    };
  }

  return {
    setup,
    providers: [
      { provide: ROUTER_BUILT, useFactory: () => ({}) },
      { provide: ROUTES, multi: true, useFactory: noRoutes },
    ],
  };
}
