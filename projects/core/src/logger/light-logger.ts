// A logger for each row of a long list would be mostly methods that are never called. This one makes each member as it
// is first read, and all of them as soon as anything looks closer: a spy, a spread, `Object.freeze`.
import { hasOwn } from '../base/objects';
import type { Fields, Logger } from '../model/logger';
import { isMethodName, METHOD_NAMES } from '../model/methods';
import { isProbe } from './added-members';
import { addedMember, type MakeLogger } from './decorate';
import { Gate } from './gate';
import { childScope, type Scope } from './host';
import { LogMethod } from './log-method';
import { controlsOf } from './make-logger';

type Members = Record<PropertyKey, unknown>;

const CONTROLS: readonly string[] = ['context', 'child', 'with', 'isEnabled'];

class LightLogger implements ProxyHandler<Members> {
  readonly scope: Scope;
  #gate?: Gate;
  #isWhole = false;

  constructor(scope: Scope) {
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
    return Reflect.has(this.#whole(members), name);
  }

  ownKeys(members: Members): (string | symbol)[] {
    return Reflect.ownKeys(this.#whole(members));
  }

  getOwnPropertyDescriptor(members: Members, name: string | symbol): PropertyDescriptor | undefined {
    return Reflect.getOwnPropertyDescriptor(this.#whole(members), name);
  }

  defineProperty(members: Members, name: string | symbol, descriptor: PropertyDescriptor): boolean {
    return Reflect.defineProperty(this.#whole(members), name, descriptor);
  }

  deleteProperty(members: Members, name: string | symbol): boolean {
    return Reflect.deleteProperty(this.#whole(members), name);
  }

  preventExtensions(members: Members): boolean {
    return Reflect.preventExtensions(this.#whole(members));
  }

  #add(members: Members, name: string): void {
    if (this.#isWhole || hasOwn(members, name)) return;
    if (isMethodName(name)) members[name] = new LogMethod(this, name).method;
    else if (CONTROLS.includes(name)) Object.assign(members, controlsOf(this.scope, this.gate, makeLightLogger));
  }

  #whole(members: Members): Members {
    for (const name of [...METHOD_NAMES, ...CONTROLS]) this.#add(members, name);
    this.#isWhole = true;
    return members;
  }
}

/** As `makeLogger`, in a fraction of the memory. A call that is off takes longer, since no method is parked. */
export const makeLightLogger = (parent: Scope, name = '', fields?: Fields): Logger =>
  new Proxy<Members>({}, new LightLogger(childScope(parent, name, fields))) as unknown as Logger;
