import assert from 'node:assert/strict';
import { AnyMap, originalPositionFor } from '@jridgewell/trace-mapping';

/** Returns a function that maps a position in a bundle to the original file, its line number and that line's text. */
export function sourceFinder(readMap) {
  const maps = new Map();
  return ({ url, file = url, line, column }) => {
    if (!file || !line) return { source: 'nowhere', text: '' };
    const path = new URL(file).pathname;
    if (!maps.has(path)) maps.set(path, new AnyMap(readMap(`${path}.map`)));
    const map = maps.get(path);
    const found = originalPositionFor(map, { line, column: column - 1 });
    const content = map.sourcesContent[map.resolvedSources.indexOf(found.source)];
    return { source: `${found.source}`, line: found.line, text: content?.split('\n')[found.line - 1] ?? '' };
  };
}

/** Asserts that a result of `sourceFinder` is a line of `file` that contains `text`. */
export function assertAt(found, file, text) {
  assert.ok(
    found.source.endsWith(file) && found.text.includes(text),
    `"${text}" is placed at ${found.source}:${found.line}: ${found.text}`,
  );
}
