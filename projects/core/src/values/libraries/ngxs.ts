import { ownValue, readProperty } from '../../base/properties';
import { payloadRule } from '../../redaction/secret-keys';
import type { Library } from './library';

export const ngxs: Library = {
  // An NGXS action is an instance whose `type` is a static member of its class.
  rule: /* @__PURE__ */ payloadRule((action) => ownValue(Object(readProperty(action, 'constructor')), 'type')),
};
