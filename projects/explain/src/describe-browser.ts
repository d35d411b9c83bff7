// Turns a user-agent string into words such as "Safari 17.4 on iOS 17.4".

type Patterns = readonly (readonly [name: string, pattern: RegExp])[];

/** The first match wins, because a browser also names those that it is built on. The group is the version. */
const BROWSERS: Patterns = [
  ['Edge', /\bEdg(?:A|iOS)?\/(\d+)/],
  ['Opera', /\bOP[RT]\/(\d+)/],
  ['Samsung Internet', /\bSamsungBrowser\/(\d+)/],
  ['Firefox', /\b(?:Firefox|FxiOS)\/(\d+)/],
  ['WebView', /; wv\).{0,100}Chrome\/(\d+)/],
  ['Chrome', /(?:Chrome|CriOS)\/(\d+)/],
  ['Safari', /\bVersion\/(\d+(?:\.\d+)?).{0,30}Safari\//],
  ['WebView', /\((?:iPhone|iPad).{0,200}Mobile\//],
];

/**
 * Browsers have frozen some versions, so those are not read: that of Windows and macOS, Android 10, and the iOS 18.6 or
 * 18.7 that Safari reports from iOS 26 on.
 */
const SYSTEMS: Patterns = [
  ['iOS', /\biPhone OS (?!18_[67])(\d+_\d+)/],
  ['iOS', /\biPhone/],
  ['iPadOS', /\biPad(?:; CPU OS (?!18_[67])(\d+_\d+))?/],
  ['Android', /\bAndroid(?: (?!10\b)(\d+))?/],
  ['Windows', /\bWindows/],
  ['ChromeOS', /\bCrOS/],
  ['macOS', /\bMacintosh/],
  ['Linux', /\bLinux/],
];

/** Windows 11 reports its version as 13 or more. */
const FIRST_OF_WINDOWS_11 = 13;

/** What a page knows of its device beyond the user-agent string. */
export interface DeviceHints {
  readonly maxTouchPoints?: number;
  /** These three are from `navigator.userAgentData`. */
  readonly platform?: string;
  readonly platformVersion?: string;
  readonly model?: string;
}

function firstMatch(patterns: Patterns, userAgent: string): { name?: string; version?: string } {
  for (const [name, pattern] of patterns) {
    const match = pattern.exec(userAgent);
    if (match) return { name, version: match[1]?.replace('_', '.') };
  }
  return {};
}

function systemOf(
  userAgent: string,
  { maxTouchPoints = 0, platform, platformVersion = '', model }: DeviceHints,
): string {
  const { name, version } = firstMatch(SYSTEMS, userAgent);
  // An iPad calls itself a Mac.
  if (name === 'macOS' && maxTouchPoints > 1) return 'iPadOS';
  const major = name === platform ? parseInt(platformVersion, 10) : 0;
  if (!major || name === 'Linux') return [name, version].filter(Boolean).join(' ');
  if (name === 'Windows') return major >= FIRST_OF_WINDOWS_11 ? 'Windows 11' : 'Windows 10';
  return `${name} ${major}${model ? ` (${model})` : ''}`;
}

/** Returns the string as it is, if it names no known browser. */
export function describeBrowser(userAgent: string, hints: DeviceHints = {}): string {
  const { name, version } = firstMatch(BROWSERS, userAgent);
  if (!name) return userAgent;
  const system = systemOf(userAgent, hints);
  return [name, version, system && `on ${system}`].filter(Boolean).join(' ');
}
