// Compiled, never run. It holds the results and the rare arguments whose types the other files would not notice.
import type * as core from 'trueline';
import type * as overlay from 'trueline/overlay';

type Fits<Given extends Wanted, Wanted> = Given;

/** What a program may read. */
export type Results = [
  Fits<core.Entry['callers'], readonly core.Site[] | undefined>,
  Fits<core.ShippedEntry, core.Entry & { uid: string; loadId: string }>,
  Fits<ReturnType<typeof core.throttle>, core.Sink>,
  Fits<ReturnType<typeof core.keepLine<[string, number]>>, (text: string, count: number) => void>,
  Fits<ReturnType<typeof overlay.createReport>, Promise<File>>,
];

/** What a program may pass. */
export type Arguments = [
  Fits<{ url: string; fetch: typeof fetch }, core.ShippingOptions>,
  Fits<{ url: string; persist: false; compress: false }, core.OtlpOptions>,
  Fits<{ allow: readonly ['code', RegExp] }, core.RedactOptions>,
];
