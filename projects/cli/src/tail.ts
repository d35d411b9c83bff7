import { toJsonLine } from 'trueline';
import { locateEntry, print, printNotice, startReceiver, toShortText } from '#terminal';
import { isOrigin } from '#terminal/origin';
import { numberOption, parseArguments, queryFrom, UsageError } from './arguments';
import { DEFAULT_DEPTH, DEFAULT_PORT, TAIL_HELP } from './help';
import { mapsOption } from './maps-option';

/** Resolves when the receiver is listening. The receiver then keeps the process running. */
export async function tail(args: readonly string[]): Promise<number> {
  const parsed = parseArguments(args, ['json'], ['depth', 'port', 'host', 'origin', 'maps']);
  const { words, options } = parsed;
  if (options.has('help')) return print(TAIL_HELP).then(() => 0);
  const matches = queryFrom(words.join(' '));
  const isJson = options.has('json');
  const depth = numberOption(parsed, 'depth', 1000) ?? DEFAULT_DEPTH;
  const origins = options.get('origin');
  const badOrigin = origins?.find((origin) => !isOrigin(origin));
  if (badOrigin)
    throw new UsageError(
      `--origin is "${badOrigin}", but must be an origin with no path, such as https://shop.test:8443.`,
    );
  const build = mapsOption(parsed);

  const { url } = await startReceiver({
    port: numberOption(parsed, 'port', 65_535) ?? DEFAULT_PORT,
    host: options.get('host')?.at(-1),
    origins,
    keepsProcessAlive: true,
    async toText(sent, findMap) {
      // Map before matching, so that `file:` in a query means the original file.
      const entry = build ? build.locate(sent) : await locateEntry(sent, findMap);
      if (!matches(entry)) return undefined;
      return isJson ? toJsonLine(entry) : toShortText(entry, depth);
    },
    onRefusedOrigin: (origin) =>
      printNotice(`refused logs from ${origin}. To accept them, pass that origin with --origin.`),
  });
  printNotice(`listening on ${url}. Send logs with httpSink; Ctrl+C stops.`);
  return 0;
}
