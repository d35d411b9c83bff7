import { refuse } from '../base/mistake';

/** Mid tones, readable on a light console and on a dark one. */
export const COLORS = {
  red: '#e5484d',
  orange: '#d9730d',
  yellow: '#b08800',
  green: '#2b9a66',
  cyan: '#0c9aa6',
  blue: '#3b82f6',
  purple: '#9b6ae0',
  gray: '#858b94',
};

const TEXT_STYLES = {
  small: 'font-size:0.85em',
  large: 'font-size:1.4em',
  huge: 'font-size:2em',
  light: 'font-weight:300',
  bold: 'font-weight:bold',
  italic: 'font-style:italic',
  underline: 'text-decoration:underline',
};

type Color = keyof typeof COLORS;

/** A built-in style: a colour such as `red`, a background such as `bg-red`, a size or a weight. */
export type StyleName = Color | `bg-${Color}` | keyof typeof TEXT_STYLES;

/** Joins named styles into the CSS that `%c` takes; the last one wins. With no name, it resets the style. */
export type Style<Name extends string = StyleName> = (...names: Name[]) => string;

/** Makes a `style` function that also knows your own styles, given as CSS by name. */
export function createStyle<Name extends string>(own: Readonly<Record<Name, string>>): Style<StyleName | Name> {
  const styles = new Map(Object.entries<string>({ ...TEXT_STYLES, ...own }));
  for (const [name, color] of Object.entries(COLORS)) {
    if (!styles.has(name)) styles.set(name, `color:${color}`);
    if (!styles.has(`bg-${name}`))
      styles.set(`bg-${name}`, `background-color:${color};color:#fff;padding:0 4px;border-radius:3px`);
  }
  for (const [name, css] of styles) if (typeof css !== 'string') refuse(`style ${name}`, css, 'a string of CSS');
  // This function runs inside logging calls, so an unknown name must not throw.
  return (...names) => names.flatMap((name) => styles.get(name) ?? []).join(';');
}

/** The built-in styles: `log.info('%cPaid%c in full', style('green', 'bold'), style())`. */
export const style: Style = /* @__PURE__ */ createStyle({});
