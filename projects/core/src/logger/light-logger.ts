// A long list may have a logger in each row, and most of their methods are never called. To save memory, this logger
// creates each member when it is first read. It creates all of them for a spy, a spread or `Object.freeze`.
import { hasOwn } from '../base/objects';
import type { Fields, Logger } from '../model/logger';
import { isMethodName, METHOD_NAMES } from '../model/methods';
import { isProbe } from './added-members';
import { addedMember, type MakeLogger } from './decorate';
import { Gate } from './gate';
import { childScope, type LoggerScope } from './host';
import { LogMethod } from './log-method';
import { controlsOf } from './make-logger';

type Members = Record<PropertyKey, unknown>;

const CONTROLS: readonly string[] = ['context', 'child', 'with', 'isEnabled'];

class LightLogger implements ProxyHandler<Members> {
  readonly scope: LoggerScope;
  #gate?: Gate;
  #isComplete = false;

  constructor(scope: LoggerScope) {
    this.scope = scope;
  }

  get gate(): Gate {
    this.#gate ??= new Gate(this.scope);
    return this.#gate;
  }

  get makeLogger(): MakeLogger {
    return makeLightLogger;
  }

  get(members: Members, name: string | symbol, logger: Logger): unknown {
    if (name in members || typeof name === 'symbol') return Reflect.get(members, name, logger);
    this.#add(members, name);
    return members[name] ?? (isProbe(name) ? undefined : addedMember(this.scope, name, makeLightLogger));
  }

  has(members: Members, name: string | symbol): boolean {
    return Reflect.has(this.#complete(members), name);
  }

  ownKeys(members: Members): (string | symbol)[] {
    return Reflect.ownKeys(this.#complete(members));
  }

  getOwnPropertyDescriptor(members: Members, name: string | symbol): PropertyDescriptor | undefined {
    return Reflect.getOwnPropertyDescriptor(this.#complete(members), name);
  }

  defineProperty(members: Members, name: string | symbol, descriptor: PropertyDescriptor): boolean {
    return Reflect.defineProperty(this.#complete(members), name, descriptor);
  }

  deleteProperty(members: Members, name: string | symbol): boolean {
    return Reflect.deleteProperty(this.#complete(members), name);
  }

  preventExtensions(members: Members): boolean {
    return Reflect.preventExtensions(this.#complete(members));
  }

  #add(members: Members, name: string): void {
    if (this.#isComplete || hasOwn(members, name)) return;
    if (isMethodName(name)) members[name] = new LogMethod(this, name).method;
    else if (CONTROLS.includes(name)) Object.assign(members, controlsOf(this.scope, this.gate, makeLightLogger));
  }

  #complete(members: Members): Members {
    for (const name of [...METHOD_NAMES, ...CONTROLS]) this.#add(members, name);
    this.#isComplete = true;
    return members;
  }
}

/** Like `makeLogger`, with far less memory. A disabled call is slower, because its method is never parked. */
export const makeLightLogger = (parent: LoggerScope, name = '', fields?: Fields): Logger =>
  new Proxy<Members>({}, new LightLogger(childScope(parent, name, fields))) as unknown as Logger;
