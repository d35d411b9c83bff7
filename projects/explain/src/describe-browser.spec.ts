import { describeBrowser } from './describe-browser';

const blink = (system, rest = '') =>
  `Mozilla/5.0 (${system}) AppleWebKit/537.36 (KHTML, like Gecko) Chrome/140.0.0.0 Safari/537.36${rest}`;
const webkit = (system, rest) => `Mozilla/5.0 (${system}) AppleWebKit/605.1.15 (KHTML, like Gecko) ${rest}`;
const iPhone = (version, rest) => webkit(`iPhone; CPU iPhone OS ${version} like Mac OS X`, rest);
const WINDOWS = 'Windows NT 10.0; Win64; x64';
const MAC_SAFARI = webkit('Macintosh; Intel Mac OS X 10_15_7', 'Version/17.4 Safari/605.1.15');

it.each([
  ['Edge 140 on Windows', blink(WINDOWS, ' Edg/140.0.0.0')],
  ['Chrome 140 on Windows 11', blink(WINDOWS), { platform: 'Windows', platformVersion: '15.0.0' }],
  ['Chrome 140 on Android', blink('Linux; Android 10; K')],
  [
    'Chrome 140 on Android 15 (Pixel 8)',
    blink('Linux; Android 10; K'),
    { platform: 'Android', platformVersion: '15.0.0', model: 'Pixel 8' },
  ],
  ['WebView 140 on Android 14', blink('Linux; Android 14; Pixel 8 Build/AP1A; wv')],
  ['Firefox 140 on Linux', 'Mozilla/5.0 (X11; Linux x86_64; rv:140.0) Gecko/20100101 Firefox/140.0'],
  ['Safari 17.4 on macOS', MAC_SAFARI],
  ['Safari 17.4 on iPadOS', MAC_SAFARI, { maxTouchPoints: 5 }],
  ['Safari 17.4 on iOS 17.4', iPhone('17_4_1', 'Version/17.4.1 Mobile/15E148 Safari/604.1')],
  ['Safari 26.0 on iOS', iPhone('18_6', 'Version/26.0 Mobile/15E148 Safari/604.1')],
  ['Chrome 140 on iOS 17.4', iPhone('17_4', 'CriOS/140.0.7339.101 Mobile/15E148 Safari/604.1')],
  ['WebView on iOS 17.4', iPhone('17_4', 'Mobile/15E148')],
  ['curl/8.5.0', 'curl/8.5.0'],
])('says %s', (expected, userAgent, hints = undefined) => expect(describeBrowser(userAgent, hints)).toBe(expected));
