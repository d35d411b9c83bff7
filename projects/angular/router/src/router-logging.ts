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
import { at, claimError, outsideZone, type Hub, type Logger } from 'trueline';
import type { LoggerFeature } from 'trueline/angular';
import { watchForReport } from '#core/capture/app-reports';

/** How long an `ErrorHandler` of the app's own has to log a navigation's error, before we do. */
const OWN_HANDLER_MS = 50;

/** Logs the navigations of a router that exists, the one under way included. Returns its undo. */
function logNavigations(hub: Hub, injector: Injector): () => void {
  const router = injector.get(Router);
  const log = hub.logger('router');
  let start = 0;

  function started(url: string): void {
    start = performance.now();
    log.debug(`Navigating to ${url}`, at());
  }

  /** The navigation's promise rejects with the error next, and an error handler may get that. */
  function failed({ url, error }: NavigationError, timed: Logger): void {
    const text = `Navigation to ${url} failed`;
    const write = (): void => timed.error(text.replaceAll('%', '%%'), error, at(error));
    claimError(hub, error);
    if (injector.get(ErrorHandler, null)?.constructor === ErrorHandler) return write();
    const wasLogged = watchForReport(hub, error);
    outsideZone(() => setTimeout(() => (wasLogged() ? timed.info(text, at()) : write()), OWN_HANDLER_MS));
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
  return () => subscription.unsubscribe();
}

const soon = (work: () => unknown): void => void outsideZone(() => Promise.resolve().then(work));

/** Logs each navigation's start at `debug`, and its end, cancellation or error with its duration. */
export function withRouterLogging(): LoggerFeature {
  // A router reads the base href as it is built, and an app initializer may still have to load that. So we never build
  // it early: we wait until it asks for its routes, or else until the initializers are done.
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
    // In a route's providers, where the router is there already.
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
