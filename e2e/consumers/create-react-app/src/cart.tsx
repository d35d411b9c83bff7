import { useConsole } from 'trueline/react';

export function Cart() {
  const log = useConsole('Cart');

  function add() {
    log.warn('added %s', 'tea');
  }

  return <button onClick={add}>Add</button>;
}
