import 'zone.js';
import { outsideZone } from 'trueline';
import { same } from './support/expect';
import { test } from './support/page';

test('outsideZone leaves the zone, and gives the result', () => {
  const appZone = Zone.current.fork({ name: 'app' });
  const zoneName = (): string => Zone.current.name;
  const names = appZone.run(() => [zoneName(), outsideZone(zoneName)]);
  same(names, ['app', Zone.root.name]);
});
