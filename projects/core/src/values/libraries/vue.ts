import { ownValue } from '../../base/properties';
import type { Copy, Copying } from '../reader';
import type { Library } from './library';

/** The parts of Vue 3's internal instance that hold a component's state. */
interface Component {
  readonly $?: { readonly type?: { name?: string; __name?: string }; props: object; data: object; setupState: object };
}

/** A component is a Proxy that looks like a plain object. Vue warns if its keys are listed. */
const isComponent = (object: object): boolean => '$el' in object;

function readComponent({ $: instance }: Component, copy: Copying): Copy | undefined {
  if (!instance?.type) return undefined;
  const { type, props, data, setupState } = instance;
  return copy.properties({ props, data, setupState }, { $type: type.name ?? type.__name ?? 'VueComponent' });
}

export const vue: Library = {
  needsRead: isComponent,
  read(object, type, copy) {
    if (type.isPlain) return isComponent(object) ? readComponent(object, copy) : undefined;
    if (!ownValue(object, '__v_isRef')) return undefined;
    // Reading `value` would make the running effect depend on the ref.
    return copy.properties({ value: ownValue(object, '_value') }, { $type: 'Ref' });
  },
};
