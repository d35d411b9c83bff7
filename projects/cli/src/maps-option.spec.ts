import { join } from 'node:path';
import { fromJsonLine } from 'trueline';
import { parseArguments, UsageError } from './arguments';
import { mapsOption } from './maps-option';
import { BUILD, COMPILED_LINE, fileWith, folderWith, line, printed, SCRIPT_URL } from './spec-support';

const { 'assets/main.js': script, 'assets/main.js.map': map } = BUILD;
const ORIGINAL = { file: 'pay.js', line: 4, column: 9, function: 'chargeCard' };

const open = (...args) => mapsOption(parseArguments(args, [], ['maps']));
const siteWith = (files) => open('--maps', folderWith(files)).locate(fromJsonLine(COMPILED_LINE)).site;

it('is undefined without --maps', () => expect(open()).toBeUndefined());

it.each([
  ['a build', BUILD],
  ['the maps alone', { 'main.js.map': map }],
  ['a build in a subfolder', { 'dist/browser/main.js': script, 'dist/browser/main.js.map': map }],
])('finds the original position in %s', (_, files) => {
  expect(siteWith(files)).toEqual(ORIGINAL);
  expect(printed.err).toBe('');
});

const linkedTo = (link) => `${script}//# sourceMappingURL=${link}\n`;

it.each([
  ['maps/main.js.map', 'dist/assets/maps/main.js.map'],
  ['../sourcemaps/assets/main.js.map', 'dist/sourcemaps/assets/main.js.map'],
  ['../../sourcemaps/main.js.map', 'sourcemaps/main.js.map'],
  ['abc.js.map?v=1#top', 'dist/assets/abc.js.map'],
  ['my%20maps/3f2a.map', 'dist/assets/my maps/3f2a.map'],
  ['/private/abc.js.map', 'dist/private/abc.js.map'],
  ['https://maps.test/v7/abc.js.map?v=1', 'dist/abc.js.map'],
  ['gone/abc.js.map', 'dist/assets/main.js.map'],
  [`data:application/json;base64,${btoa(map)}`, 'unused.txt'],
])('follows the link %.40s', (link, mapPath) => {
  const root = folderWith({ 'dist/assets/main.js': linkedTo(link), [mapPath]: map });
  expect(open('--maps', join(root, 'dist')).locate(fromJsonLine(COMPILED_LINE)).site).toEqual(ORIGINAL);
  expect(printed.err).toBe('');
});

it('does not take a map in another folder for a second script', () => {
  expect(siteWith({ 'main.js': linkedTo('maps/main.js.map'), 'maps/main.js.map': map })).toEqual(ORIGINAL);
});

it.each([
  ['https://shop.test/my%20app.js', 'my app.js'],
  ['https://shop.test/my%20app.js', 'my%20app.js'],
  ['https://shop.test/%5Bid%5D/caf%C3%A9.js?v=2', '[id]/café.js'],
  ['file:///C:/Program%20Files/shop/main.js', 'main.js'],
  ['capacitor://localhost/assets/main.js', 'assets/main.js'],
])('finds %s as %s', (url, path) => {
  const build = open('--maps', folderWith({ [path]: script, [`${path}.map`]: map }));
  expect(build.locate(fromJsonLine(COMPILED_LINE.replaceAll(SCRIPT_URL, url))).site).toEqual(ORIGINAL);
});

describe('a position that the page has mapped already', () => {
  const locate = (more) => open('--maps', folderWith(BUILD)).locate(fromJsonLine(line('', more)));

  it('gets the name of its function, in the site and in stacks', () => {
    const stackWith = (name) => `\nComponent stack:\n    at ${name} (pay.js:4:9)\n    at div (<anonymous>)`;
    const { site, args } = locate({ site: { ...ORIGINAL, function: 'r' }, args: [stackWith('Object.Xe')] });
    expect([site, args]).toEqual([ORIGINAL, [stackWith('chargeCard')]]);
  });

  it.each([
    ['is in the source', { function: 'declined' }],
    ['has a position that does not fit the source', { function: 'r', column: 11 }],
    ['is in another file', { function: 'r', file: 'cart.js' }],
  ])('keeps a name that %s', (_, change) => {
    const site = { ...ORIGINAL, ...change };
    expect(locate({ site }).site).toEqual(site);
  });
});

it.each([
  [
    "only another script's map of that name",
    { 'assets/main.js': linkedTo('main.js.map'), 'fr/main.js': script, 'fr/main.js.map': map },
    'its map, main.js.map, is not among the files',
  ],
  ['a corrupt map', { ...BUILD, 'assets/main.js.map': '<html>' }, 'assets/main.js.map is not a source map'],
  ['two builds', { 'a/main.js.map': map, 'b/main.js.map': '' }, 'several scripts'],
  ['another version of the script', { ...BUILD, 'assets/main.js': 'short' }, 'do not match'],
  ['a script whose columns differ', { ...BUILD, 'assets/main.js': `  ${script}` }, '<meta charset="utf-8">'],
  [
    'a map with no point there',
    { ...BUILD, 'assets/main.js.map': JSON.stringify({ ...JSON.parse(map), mappings: ';AAAA' }) },
    'no certain original position',
  ],
  ['only other scripts', { 'other.js.map': map }, 'no such script'],
  [
    'a map with another debug id',
    { 'main.js': `${script}//# debugId=1`, 'main.js.map': JSON.stringify({ ...JSON.parse(map), debugId: '2' }) },
    'debug id of another build',
  ],
])('keeps the compiled position and says why, given %s', (_, files, reason) => {
  expect(siteWith(files).file).toBe(SCRIPT_URL);
  expect(printed.err).toContain(reason);
});

it.each([
  ['a missing folder', () => join(folderWith({}), 'missing'), 'there is no such folder'],
  ['a file', () => fileWith(map, 'main.js.map'), 'there is no such folder'],
  ['a path through a file', () => join(fileWith(''), 'dist'), 'there is no such folder'],
  ['a folder without maps of scripts', () => folderWith({ 'main.js': '', 'a.css.map': '' }), 'has no .js.map files'],
  ['a link to no file', () => folderWith({ 'main.js': linkedTo('../gone/a.map') }), 'main.js links to ../gone/a.map'],
])('refuses %s', (_, makePath, message) => {
  expect(() => open('--maps', makePath())).toThrow(UsageError);
  expect(() => open('--maps', makePath())).toThrow(message);
});
