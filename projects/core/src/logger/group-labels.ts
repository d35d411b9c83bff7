import type { Decorator } from '../model/logger';
import { labelOf } from '../model/label';

/**
 * A decorator that prints each labelled argument on its own line, in a group under the message. It applies to `debug`,
 * `info` and `log`, so warnings and errors stay one entry. See {@link label}.
 */
export const groupLabels: Decorator = ($delegate) => {
  const grouped =
    (method: 'debug' | 'info' | 'log') =>
    (...args: unknown[]): void => {
      const labelled = args.filter((arg) => labelOf(arg) !== undefined);
      const message = args.filter((arg) => labelOf(arg) === undefined);
      if (!labelled.length || args.length === 1) return $delegate[method](...args);
      $delegate.group(...(message.length ? message : [labelled.map(labelOf).join(', ')]));
      for (const arg of labelled) $delegate[method](arg);
      $delegate.groupEnd();
    };
  return { debug: grouped('debug'), info: grouped('info'), log: grouped('log') };
};
