import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { gzipSync } from 'node:zlib';
import { chunksOf, reasonOf } from './files';
import { fileWith, folderWith, setStdin } from './spec-support';

it('reads all of a file that takes several chunks', async () => {
  const content = 'é'.repeat(100_000);
  expect(await text(chunksOf(fileWith(content)))).toBe(content);
});

it('reads standard input for -, and waits for afterChunk between the chunks', async () => {
  setStdin('a', 'b');
  const steps = [];
  const afterChunk = async () => {
    await new Promise(setImmediate);
    steps.push('after');
  };
  for await (const chunk of chunksOf('-', afterChunk)) steps.push(`${chunk}`);
  expect(steps).toEqual(['a', 'after', 'b', 'after']);
});

it('looks for the signature of a compressed file only at the start', async () => {
  setStdin('a', 'PK\x03\x04');
  expect(await text(chunksOf('-'))).toBe('aPK\x03\x04');
});

it.each([
  ['a missing file', () => join(folderWith({}), 'missing'), 'there is no such file'],
  ['a folder', () => folderWith({}), 'it is a folder. Name the files in it'],
  ['a gzip file', () => fileWith(gzipSync('a')), 'it is compressed. Unpack it first'],
  ['a zip file', () => fileWith('PK\x03\x04'), 'it is compressed. Unpack it first'],
])('says why %s cannot be read', async (_, makePath, reason) => {
  expect(await text(chunksOf(makePath())).catch(reasonOf)).toBe(reason);
});
