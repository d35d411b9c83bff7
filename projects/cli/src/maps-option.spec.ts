import { join } from 'node:path';
import { fromJsonLine } from 'trueline';
import { parseArguments, UsageError } from './arguments';
import { mapsOption } from './maps-option';
import { BUILD, COMPILED_LINE, fileWith, folderWith, printed, SCRIPT_URL } from './spec-support';

const { 'assets/main.js': script, 'assets/main.js.map': map } = BUILD;

const open = (...args) => mapsOption(parseArguments(args, [], ['maps']));
const siteWith = (files) => open('--maps', folderWith(files)).locate(fromJsonLine(COMPILED_LINE)).site;

it('is undefined without --maps', () => expect(open()).toBeUndefined());

it.each([
  ['a build', BUILD],
  ['the maps alone', { 'main.js.map': map }],
  ['a build in a subfolder', { 'dist/browser/main.js': script, 'dist/browser/main.js.map': map }],
])('finds the original position in %s', (_, files) => {
  expect(siteWith(files)).toEqual({ file: 'pay.js', line: 4, column: 9, function: 'chargeCard' });
  expect(printed.err).toBe('');
});

it.each([
  ['a corrupt map', { ...BUILD, 'assets/main.js.map': '<html>' }, 'assets/main.js.map is no source map'],
  ['two builds', { 'a/main.js.map': map, 'b/main.js.map': '' }, 'several scripts'],
  ['another version of the script', { ...BUILD, 'assets/main.js': 'short' }, 'do not fit'],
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
  ['a missing folder', () => join(folderWith({}), 'missing'), 'must be the folder of a build'],
  ['a file', () => fileWith(map, 'main.js.map'), 'must be the folder of a build'],
  ['a path through a file', () => join(fileWith(''), 'dist'), 'must be the folder of a build'],
  ['a folder without maps of scripts', () => folderWith({ 'main.js': '', 'a.css.map': '' }), 'has no .js.map files'],
])('refuses %s', (_, makePath, message) => {
  expect(() => open('--maps', makePath())).toThrow(UsageError);
  expect(() => open('--maps', makePath())).toThrow(message);
});
