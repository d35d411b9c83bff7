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

/** @inline */
type Color = keyof typeof COLORS;

/** @inline */
type TextStyle = keyof typeof TEXT_STYLES;

/**
 * The name of a built-in style. The colours are `red`, `orange`, `yellow`, `green`, `cyan`, `blue`, `purple` and
 * `gray`, and each is also a background, as in `bg-red`. The others are `small`, `large`, `huge`, `light`, `bold`,
 * `italic` and `underline`.
 */
export type StyleName = Color | `bg-${Color}` | TextStyle;

/**
 * Joins named styles into the CSS that `%c` takes. If two conflict, the last wins. With no names, it resets the style.
 */
export type Style<Name extends string = StyleName> = (...names: Name[]) => string;

/**
 * Creates a function like `style` that also knows your own styles.
 *
 * @example
 * ```ts
 * import { createLogger, createStyle } from 'trueline';
 *
 * const style = createStyle({ brand: 'color: #f0f' });
 * createLogger().info('%cShop', style('brand', 'bold'));
 * ```
 */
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

/**
 * Returns the CSS of built-in styles, for a `%c` in a message. {@link StyleName} lists them.
 *
 * @example
 * ```ts
 * import { createLogger, style } from 'trueline';
 *
 * createLogger().info('%cPaid%c in full', style('green', 'bold'), style());
 * ```
 */
export const style: Style = /* @__PURE__ */ createStyle({});
