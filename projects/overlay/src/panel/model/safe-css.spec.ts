import { safeCss } from './safe-css';

it.each([
  ['COLOR: red !important; position: fixed', 'color:red'],
  ['background: linear-gradient(red, rgb(0 0 0))', 'background:linear-gradient(red, rgb(0 0 0))'],
  ['font-size: 900px', 'font-size:min(900px,32px)'],
  ['background: url(a.png)', ''],
  ['background: \\75rl(a.png)', ''],
  ['background: image-set("a.png" 1x)', ''],
])('turns "%s" into "%s"', (css, safe) => expect(safeCss(css)).toBe(safe));
