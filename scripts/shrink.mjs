// Rollup plugins that keep the names in our source from costing an app bytes. An app's minifier does none of this.
import babel from '@babel/core';
import terser from '@rollup/plugin-terser';
import { transform } from 'esbuild';
import { inlineSingleUses } from './inline-single-uses.mjs';

const inlineWithBabel = {
  name: 'inline-single-uses',
  renderChunk: (code) =>
    babel.transformAsync(code, { plugins: [inlineSingleUses], configFile: false, compact: false, sourceMaps: true }),
};

/**
 * Replaces the other named constants with their values. Function declarations move to the top, so that an app's
 * minifier can join the constants into one statement.
 */
const inlineConstants = () =>
  terser({
    compress: {
      defaults: false,
      evaluate: true,
      reduce_vars: true,
      collapse_vars: true,
      if_return: true,
      conditionals: true,
      hoist_funs: true,
      unused: true,
      passes: 3,
    },
    mangle: false,
    format: { beautify: true, indent_level: 2, ecma: 2020, comments: 'all', preserve_annotations: true },
  });

/**
 * Terser puts the `@__PURE__` comment of returned JSX before the `return`, where it makes an app's Rollup warn. Spaces
 * take its place, so that the source map stays right.
 */
const dropStrayAnnotations = {
  name: 'drop-stray-annotations',
  renderChunk: (code) => ({
    code: code.replace(/\/\* @__PURE__ \*\/(?=\s+return )/g, (comment) => ' '.repeat(comment.length)),
    map: null,
  }),
};

/**
 * Properties that only the core reads. Do not list one that an adapter, a released copy or a user reads, or one that is
 * written as a string. Add to the end and remove nothing: a lean hub shares some of them with the debug tools' copy,
 * which may be from a later release.
 */
const PRIVATE_PROPERTIES = `
  addsKey budget builtIns conversionsOf ensure hidingSecretsOf isOrdinary isPlain isSecret isSecretName isSecretPath
  keyInfo needsRead owner ownerName pairs parents privateNames properties prototypes readArray readers redactor rule
  rules share spend startArgument testFor tryHook
  letter namesItself showsStack specifiers listener notify added controls guard rest scope isEmpty
  counts locate scrub skipsOutputs measures settings siteBelow siteRank stackRank startTimes takeReading
  canKeepLine countMuted createRender defaultSites delegate delegateCalls gate hold isBelowLevel isDelegate isOn isParked
  isPrinted isQuiet levelOf makeLogger methods minRank mutes nextId parking passes prepare printRank printsEntries publish
  recorder recordRank sinkManager skipped specificity startUnrecorded toMethod toPlainFunction wake wakeAll watchers
  appliesTo checkRecorder createRecorder isRequired remaining role fillEntry openSinks sendToSinks usedCount
`.match(/\w+/g);

const LETTERS = 'tensroicaludfhpgmbySwEvkTOxAR$_LNIMPCDjFUBHzWKVqYGJQ';

/** One letter for the first names. The others get a second letter, as `tt` and `et` do. */
function shortNameAt(at) {
  const round = Math.floor(at / LETTERS.length);
  return LETTERS[at % LETTERS.length] + (LETTERS[round - 1] ?? '');
}

/** Every chunk gives a property the same short name. */
const SHORT_NAMES = Object.fromEntries(PRIVATE_PROPERTIES.map((name, at) => [name, shortNameAt(at)]));

export const shortenPrivateProperties = {
  name: 'shorten-private-properties',
  renderChunk: (code) =>
    transform(code, {
      mangleProps: RegExp(`^(${PRIVATE_PROPERTIES.join('|')})$`),
      mangleCache: SHORT_NAMES,
      sourcemap: true,
    }),
};

export const shrink = () => [inlineWithBabel, inlineConstants(), dropStrayAnnotations];
