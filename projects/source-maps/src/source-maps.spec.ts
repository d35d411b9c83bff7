import { transformSync } from 'esbuild';
import { findMap, parseMap } from './index';

const { code, map } = transformSync('type A = 1;\n\nlog("é");', { loader: 'ts', sourcemap: true, sourcefile: 'a.ts' });
const SCRIPT = 'https://shop.test/js/a.js';
const download = async (url) => (url.href === `${SCRIPT}.map` ? map : undefined);
const find = (ending, headers) =>
  findMap({ url: SCRIPT, code: code + ending, headers: new Headers(headers) }, download);

it.each([
  ['a comment', '//# sourceMappingURL=a.js.map\n'],
  ['a block comment', '/*# sourceMappingURL=a.js.map */'],
  ['a comment before a debug id', '//# sourceMappingURL=a.js.map\n//# debugId=85314830-023f-4cf1-a267-535f4e37bb17\n'],
  ['a header, before a comment', '//# sourceMappingURL=old.map', { SourceMap: '/js/a.js.map' }],
  ['base64', `//# sourceMappingURL=data:application/json;charset=utf-8;base64,${Buffer.from(map).toString('base64')}`],
  ['a plain data URL', `//# sourceMappingURL=data:application/json,${encodeURIComponent(map)}`],
])('finds the original line by %s', async (_, ending, headers = {}) => {
  const { json, url } = await find(ending, headers);
  expect(parseMap(json, url).originalOf({ file: SCRIPT, line: 1, column: 1, function: 'add' })).toEqual({
    file: 'https://shop.test/js/a.ts',
    line: 3,
    column: 1,
    function: 'add',
  });
});

it.each([
  ['no link', ''],
  ['a link inside a string', 'const link = "//# sourceMappingURL=a.js.map";\nrun();'],
  ['a link that is not to be asked', '//# sourceMappingURL=https://other.test/a.js.map'],
])('finds nothing with %s', async (_, ending) => expect(await find(ending)).toBeUndefined());

it('gives no place for a position that the map lacks, and refuses a corrupt map', () => {
  const places = [0, 99].map((line) => parseMap(map).originalOf({ file: SCRIPT, line, column: 1 }));
  expect(places).toEqual([undefined, undefined]);
  expect(() => parseMap('<!doctype html>')).toThrow();
});
