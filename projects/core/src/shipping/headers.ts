import { noop } from '../base/noop';
import { asOwnWork } from '../base/own-request';
import { isClosing } from './lifecycle';
import type { ShippingOptions } from './shipping-options';

/** An async function with a cached result takes only a few microtasks, which even a closing page still runs. */
const MICROTASK_HOPS = 20;

/** Returns the function that gets a request's headers. A closing page cannot wait, so it may get earlier ones. */
export function createHeaderSource(option: ShippingOptions['headers']): () => Promise<Headers> {
  let latest: Headers | undefined;

  async function read(): Promise<Headers> {
    latest = new Headers(typeof option === 'function' ? await asOwnWork(option) : option);
    return latest;
  }

  return async () => {
    const fresh = read();
    if (!isClosing()) return fresh;
    fresh.catch(noop);
    for (let hop = 0; hop < MICROTASK_HOPS; hop++) await undefined;
    return latest ?? fresh;
  };
}
