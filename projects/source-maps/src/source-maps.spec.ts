import { transformSync } from 'esbuild';
import { mapAddressIn } from './find-map';
import { findMap, parseMap, Script } from './index';
import { originalIn } from './mapped-script';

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
  expect(parseMap(json, { url }).originalOf({ file: SCRIPT, line: 1, column: 1, function: 'add' })).toEqual({
    file: 'js/a.ts',
    isLibrary: false,
    line: 3,
    column: 1,
    function: 'add',
  });
});

it.each(['\ufeff', ")]}'\n", '\ufeff)]}\r\n'])('reads a map after %j', (preamble) => {
  expect(parseMap(preamble + map).originalOf({ file: SCRIPT, line: 1, column: 1 }).line).toBe(3);
});

it.each([
  ['webpack://shop/./src/a.ts?f00', 'src/a.ts'],
  ['webpack://_N_E/../src/a.ts', 'src/a.ts'],
  ['turbopack:///[project]/src/a.ts', 'src/a.ts'],
  ['http://shop.test/@fs/home/a%20b.ts', '/home/a b.ts'],
  ['file:///home/a.ts', '/home/a.ts'],
  ['../../src/a.ts', 'src/a.ts'],
  ['angular:script/a.ts', 'angular/script/a.ts'],
])('gives the source %s as a path', (source, file) => {
  const moved = { ...JSON.parse(map), sources: [source] };
  expect(parseMap(moved).originalOf({ file: SCRIPT, line: 1, column: 1 }).file).toBe(file);
});

it('tells a position that can be in a script from one that cannot', () => {
  const script = new Script('log.warn(a) ;\nclass A{constructor(){this.a=1}}');
  const fitting = (line, columns) => columns.map((column) => script.fits({ file: '', line, column }));
  expect([fitting(1, [5, 9]), fitting(1, [0, 6, 12, 20]), fitting(3, [1])]).toEqual([
    [true, true],
    [false, false, false, false],
    [false],
  ]);
  expect(script.isConstructorStart({ file: '', line: 2, column: 23 })).toBe(true);
});

it.each([
  ['a minified line', 'AAAA,GACA', undefined],
  ['a line that matches one source line', 'AAAA,GAAG', 1],
])('maps a position far from any mapping only within one source line: %s', (_, mappings, line) => {
  const sparse = parseMap({ version: 3, sources: ['a.js'], names: [], mappings });
  const script = new Script('on=function(){log.warn()}');
  expect(originalIn({ map: sparse, script }, { file: SCRIPT, line: 1, column: 19 })?.line).toBe(line);
});

it.each([
  ['no link', ''],
  ['a link inside a string', 'const link = "//# sourceMappingURL=a.js.map";\nrun();'],
  ['a link that download refuses', '//# sourceMappingURL=https://other.test/a.js.map'],
])('finds nothing with %s', async (_, ending) => expect(await find(ending)).toBeUndefined());

it('gives no place for a position that the map lacks, and refuses a corrupt map', () => {
  const places = [0, 99].map((line) => parseMap(map).originalOf({ file: SCRIPT, line, column: 1 }));
  expect(places).toEqual([undefined, undefined]);
  expect(() => parseMap('<!doctype html>')).toThrow();
});

it('finds no map in a script that has a banner and more code after the link', () => {
  expect(mapAddressIn(`f();\n//# sourceMappingURL=lib.js.map\n${'/'.repeat(80)}\ng();`)).toBeUndefined();
});
