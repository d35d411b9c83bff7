/** These can colour and emphasise text. None can position an element, set its size or load a resource. */
const PROPERTIES =
  /^(color|background(-color)?|font-(weight|style|size|family|variant)|text-(decoration(-\w+)?|transform)|letter-spacing|padding(-\w+)?|border(-(radius|color|style|width|top|right|bottom|left))?)$/;
const FUNCTIONS = /^(rgba?|hsla?|hwb|(ok)?l(ab|ch)|(linear|radial)-gradient)\($/i;

function isHarmless(value: string): boolean {
  // No backslash or comment, which could spell `url(` in another way.
  if (!/^[\w\s#.,%()'"/-]+$/.test(value)) return false;
  return (value.match(/[\w-]*\(/g) ?? []).every((name) => FUNCTIONS.test(name));
}

/** The part of a `%c` style that is safe to show. */
export function safeCss(css: string): string {
  return css
    .slice(0, 1000)
    .split(';')
    .flatMap((declaration) => {
      const [, name = '', value = ''] = /^\s*([\w-]+)\s*:([^!]*)/.exec(declaration) ?? [];
      const property = name.toLowerCase();
      if (!PROPERTIES.test(property) || !isHarmless(value)) return [];
      return `${property}:${property === 'font-size' && /\d/.test(value) ? `min(${value.trim()},32px)` : value.trim()}`;
    })
    .join(';');
}
