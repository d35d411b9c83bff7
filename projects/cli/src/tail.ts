import { toJsonLine, toTextLine } from 'trueline';
import {
  createPageMaps,
  inOrder,
  locateEntry,
  print,
  startReceiver,
  tell,
  wantsColors,
  withShortStacks,
} from '#terminal';
import { isOrigin } from '#terminal/origin';
import { numberOption, parseArguments, queryFrom, UsageError } from './arguments';
import { DEFAULT_DEPTH, DEFAULT_PORT, TAIL_HELP } from './help';
import { mapsOption } from './maps-option';

/** Resolves once it listens; the receiver then keeps the process running. */
export async function tail(args: readonly string[]): Promise<number> {
  const parsed = parseArguments(args, ['json'], ['depth', 'port', 'host', 'origin', 'maps']);
  const { words, options } = parsed;
  if (options.has('help')) return print(TAIL_HELP).then(() => 0);
  const matches = queryFrom(words.join(' '));
  const isJson = options.has('json');
  const depth = numberOption(parsed, 'depth', 1000) ?? DEFAULT_DEPTH;
  const origins = options.get('origin');
  const wrong = origins?.find((origin) => !isOrigin(origin));
  if (wrong) throw new UsageError(`--origin is "${wrong}", but must be like https://shop.test:8443, with no path.`);
  const colors = wantsColors();
  const build = mapsOption(parsed);
  const mapsOf = createPageMaps();

  const { url } = await startReceiver({
    port: numberOption(parsed, 'port', 65_535) ?? DEFAULT_PORT,
    host: options.get('host')?.at(-1),
    origins,
    holdsProcess: true,
    onEntries: inOrder(async (entries, page) => {
      const findMap = mapsOf(page);
      let text = '';
      for (const sent of entries) {
        // Located first, so that `file:` asks about the original file.
        const entry = build ? build.locate(sent) : await locateEntry(sent, findMap);
        if (!matches(entry)) continue;
        text += `${isJson ? toJsonLine(entry) : toTextLine(withShortStacks(entry, depth), { colors })}\n`;
      }
      await print(text);
    }),
    onRefusedOrigin: (origin) => tell(`refused logs from ${origin}. To accept them, name it with --origin.`),
  });
  tell(`listening on ${url}. Send logs with httpSink; Ctrl+C stops.`);
  return 0;
}
