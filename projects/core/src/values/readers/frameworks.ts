import { descriptorOf, ownValue } from '../property';
import { opaque, type Copy, type Copying, type Reader } from '../reader';

/** The parts of Vue 3's internal instance that an app would call its state. */
interface VueComponent {
  readonly $?: { readonly type?: { name?: string; __name?: string }; props: object; data: object; setupState: object };
}

/** Vue warns if a component's keys are listed. */
function readVueComponent({ $: instance }: VueComponent, copy: Copying): Copy | undefined {
  if (!instance?.type) return undefined;
  const { type, props, data, setupState } = instance;
  return copy.properties({ props, data, setupState }, { $type: type.name ?? type.__name ?? 'VueComponent' });
}

/** Objects of other frameworks that lead to their whole tree. */
export const frameworkReader: Reader = {
  matches: (type) => type.builtIns.size === 0,
  read(object, type, copy) {
    if (type.isPlain) return '$el' in object ? readVueComponent(object as VueComponent, copy) : undefined;
    // React's events and elements lead to a fiber, whose state has a form's passwords under no telling key.
    if (descriptorOf(object, 'memoizedState') && descriptorOf(object, 'stateNode')) return opaque('FiberNode');
    return ownValue(object, '__v_isRef')
      ? copy.properties({ value: ownValue(object, '_value') }, { $type: 'Ref' })
      : undefined;
  },
};
