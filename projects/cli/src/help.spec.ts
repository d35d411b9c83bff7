import { compileQuery } from 'trueline';
import { explain } from './explain';
import { SEARCH_HELP } from './help';
import { search } from './search';
import { printed } from './spec-support';
import { tail } from './tail';
import { view } from './view';

describe.each(Object.entries({ explain, search, tail, view }))('the help of %s', (name, command) => {
  it('is printed without any other argument', async () => {
    expect(await command(['--help'])).toBe(0);
    expect(printed).toEqual({ out: expect.stringMatching(`^Usage: trueline ${name} `), err: '' });
  });

  it('lists only options that the command accepts', async () => {
    await command(['--help']);
    const listed = [...printed.out.matchAll(/^ {2}(--[\w-]+)( [A-Z]+ )?/gm)];
    expect(listed.length).toBeGreaterThan(0);
    for (const [, option, value] of listed) expect(await command([value ? `${option}=1` : option, '--help'])).toBe(0);
  });
});

it('gives example queries that compile', () => {
  const examples = [...SEARCH_HELP.matchAll(/^ {2}'(.+)' /gm)].map(([, query]) => query);
  expect(examples).toHaveLength(2);
  for (const query of examples) expect(() => compileQuery(query)).not.toThrow();
});
