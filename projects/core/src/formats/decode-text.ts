import { attempt } from '../base/attempt';

export type Chunks = AsyncIterable<Uint8Array> | Iterable<Uint8Array>;

/** Goes by the byte-order mark. Without one, a zero byte beside the first character means UTF-16. */
function encodingOf([first, second]: Uint8Array): string {
  if ((first === 0xff && second === 0xfe) || (first && second === 0)) return 'utf-16le';
  return (first === 0xfe && second === 0xff) || (first === 0 && second) ? 'utf-16be' : 'utf-8';
}

export interface Decoded {
  readonly text: string;
  /** Whether any bytes so far were invalid. */
  readonly damaged: boolean;
  readonly isLast?: boolean;
}

/** Decodes UTF-8 or UTF-16 as it arrives, and ends the text with a line break. */
export async function* decodeText(chunks: Chunks): AsyncGenerator<Decoded> {
  /** The first bytes, until there are enough to tell the encoding. */
  let head: Uint8Array = new Uint8Array();
  let decoder: TextDecoder | undefined;
  let strict: TextDecoder | undefined;
  for await (let chunk of chunks) {
    if (!decoder) {
      head = head.length ? Uint8Array.from([...head, ...chunk]) : chunk;
      if (head.length < 2) continue;
      chunk = head;
      decoder = new TextDecoder(encodingOf(head));
      strict = new TextDecoder(decoder.encoding, { fatal: true });
    }
    const isValid = attempt(() => strict?.decode(chunk, { stream: true })) !== undefined;
    if (!isValid) strict = undefined;
    yield { text: decoder.decode(chunk, { stream: true }), damaged: !strict };
  }
  const last = decoder?.decode() ?? new TextDecoder().decode(head);
  yield { text: `${last}\n`, damaged: !strict, isLast: true };
}
