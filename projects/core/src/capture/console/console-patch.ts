import { output } from '#output';
import { hooks, warnOfFault, type Guard } from '../../base/guard';
import { noop } from '../../base/noop';
import { page } from '../../base/page-state';
import { warnOnce } from '../../base/warn-once';
import type { Method, Origin, Print } from '../../model/call';
import { consoleMethodOf, METHOD_NAMES, METHODS, type ConsoleMethod } from '../../model/methods';
import { bindMethod, BYPASS, type PatchedConsole } from '../../output/bind-console';
import { Relay } from '../../relay/relay';
import { bindCall, isWrapped, registerRelay } from '../../relay/wrappers';
import { appSiteIn } from '../../sites/app-site';
import { callerFrames, callerSite, parseStack } from '../../sites/stack';
import { patch } from '../patch';

/** Receives the console calls for one hub. Released copies of the package add taps of this shape. */
export interface Tap {
  wantsStack(name: ConsoleMethod): boolean;
  /** Records the call. Returns a console call to make in its place, or `undefined` to keep it. */
  take(name: ConsoleMethod, args: unknown[], origin: Origin): Print | undefined;
}

/** This is kept on the console, so that all copies of the package share one patch. */
const ADD_TAP = /* @__PURE__ */ Symbol.for('trueline.addTap.1');

type StackCapturing = { captureStackTrace?(holder: object, below: Method): void };

type TappedConsole = PatchedConsole & { [ADD_TAP]?: (tap: Tap) => () => void };

/** What the patched methods of a console share. */
class ConsolePatch {
  readonly taps = new Set<Tap>();
  readonly originals = new Map<ConsoleMethod, Method>();
  readonly relays = new Set<Method>();
  /** True while a tap renders a captured call. That call has already passed through any patch over ours. */
  isRendering = false;
  /** How many of our own messages are being printed. The patch must not record them. */
  ownPrints = 0;

  /** Marks a console call as ours while it runs, so that it is not recorded when it reaches our patch. */
  markAsOwn(print: Print): Print {
    return () => {
      this.ownPrints++;
      try {
        print();
      } finally {
        this.ownPrints--;
      }
    };
  }

  /** Node implements `table`, `count` and others with `console.log`, so even an original method can reach our patch. */
  markIfBuiltOnLog(print: Print): Print {
    return output.printsEntries ? this.markAsOwn(print) : print;
  }

  /** How loggers print while the console is patched. */
  bypass(method: Method, args: readonly unknown[], guard: Guard, name: ConsoleMethod): Print {
    const isCapturedCall = this.isRendering && !hooks.running.length;
    const isPatchedOver = !this.relays.has(method);
    // Someone has restored the native method, which removed our patch too.
    const isGone = isPatchedOver && !isWrapped(method) && !output.printsEntries;
    if (isGone) return bindMethod(method, args, guard);
    if (isPatchedOver && !isCapturedCall) return this.markAsOwn(bindMethod(method, args, guard));
    return this.markIfBuiltOnLog(bindMethod(this.originals.get(name) ?? noop, args, guard));
  }
}

/** `error` is like a call's `origin.error`. `outermost` is the function that the app called, maybe a wrapper. */
function originOf(error: Error, outermost: Method): Origin {
  const belowWrapper: { stack?: string } = {};
  // This drops the wrapper's frames. In a bundle there is no other way to tell them from the app's.
  if (!page.relays.has(outermost)) (Error as StackCapturing).captureStackTrace?.(belowWrapper, outermost);
  const outside = callerFrames(belowWrapper, 0);
  const frames = outside.length ? outside : callerFrames(error);
  return { error, ...(callerSite(frames) ? appSiteIn(parseStack(frames.join('\n'))) : { site: false }) };
}

/** One patched method of the console. */
class CapturedMethod extends Relay {
  readonly #shared: ConsolePatch;
  readonly #name: ConsoleMethod;

  constructor(shared: ConsolePatch, name: ConsoleMethod) {
    super();
    this.#shared = shared;
    this.#name = name;
  }

  isOn(): boolean {
    return true;
  }

  skipped(): void {}

  override canKeepLine(): boolean {
    return output.canKeepLine(this.#name);
  }

  prepare(args: unknown[]): Print {
    const shared = this.#shared;
    const name = this.#name;
    let print = bindCall(shared.originals.get(name) as Method, args);
    // A sink or a listener that prints is only showing an entry, so its call is not recorded.
    const isOurs = shared.ownPrints > 0 || hooks.running.length > 0;
    const isTrueAssertion = METHODS[name].role === 'assertion' && args[0];
    if (isOurs || isTrueAssertion) return print;

    try {
      const needsStack = [...shared.taps].some((tap) => tap.wantsStack(name));
      const origin = needsStack ? originOf(page.first?.caller ?? Error(), console[name] as Method) : {};
      shared.isRendering = true;
      for (const tap of shared.taps) print = tap.take(name, [...args], origin) ?? print;
    } catch (error) {
      warnOfFault(error);
    } finally {
      shared.isRendering = false;
    }
    return shared.markIfBuiltOnLog(print);
  }
}

/** Patches the console, and returns the function that adds a tap. Removing the last tap removes the patch. */
function install(host: TappedConsole): (tap: Tap) => () => void {
  const shared = new ConsolePatch();
  const names = new Set(METHOD_NAMES.map(consoleMethodOf));
  const undos: (() => void)[] = [];
  const readOnly: string[] = [];
  for (const name of names) {
    if (typeof host[name] !== 'function') continue;
    const relay = registerRelay(new CapturedMethod(shared, name).toMethod(), isWrapped(host[name]));
    shared.originals.set(name, host[name] as Method);
    shared.relays.add(relay);
    const undo = patch(host, name, relay);
    if (undo) undos.push(undo);
    else readOnly.push(name);
  }
  if (readOnly.length) warnOnce(`captureConsole cannot record read-only methods: ${readOnly.join(', ')}.`);

  function removeTap(tap: Tap): void {
    if (!shared.taps.delete(tap) || shared.taps.size) return;
    // If someone has patched over ours, our relay stays. With no taps, it only passes calls on.
    for (const undo of undos) undo();
    Reflect.deleteProperty(host, BYPASS);
    Reflect.deleteProperty(host, ADD_TAP);
  }

  function addTap(tap: Tap): () => void {
    shared.taps.add(tap);
    return () => removeTap(tap);
  }

  host[BYPASS] = shared.bypass.bind(shared);
  host[ADD_TAP] = addTap;
  return addTap;
}

/** Patches the console for as long as it has a tap. Returns the function that removes this one. */
export function tapConsole(tap: Tap): () => void {
  const addTap = (console as TappedConsole)[ADD_TAP];
  if (addTap) return addTap(tap);
  if (Object.isExtensible(console)) return install(console)(tap);
  warnOnce('captureConsole is off, because the console is frozen. Start it before the script that freezes it.');
  return noop;
}
