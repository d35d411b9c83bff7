import { ANSI_STYLE } from '../base/ansi';
import { COLORS } from './style';

// Turns a terminal's colour codes into styles, as DevTools does.

/** The eight colours of a terminal, in tones that can be read on light and on dark. */
const PALETTE = ['gray', 'red', 'green', 'yellow', 'blue', 'purple', 'cyan', 'gray'] as const;

const paletteColor = (place: number): string => (PALETTE[place] ? COLORS[PALETTE[place]] : '');

/** CSS by property. An empty value takes the property back. */
type Styles = Record<string, string>;

const PLAIN_CODES: Record<number, Styles> = {
  1: { 'font-weight': 'bold' },
  2: { 'font-weight': 'lighter' },
  3: { 'font-style': 'italic' },
  4: { 'text-decoration': 'underline' },
  9: { 'text-decoration': 'line-through' },
  22: { 'font-weight': '' },
  23: { 'font-style': '' },
  24: { 'text-decoration': '' },
  29: { 'text-decoration': '' },
  39: { color: '' },
  49: { 'background-color': '' },
};

/** By a code's tens. Its units name the colour. */
const COLOR_PROPERTIES: Record<number, string> = {
  3: 'color',
  4: 'background-color',
  9: 'color',
  10: 'background-color',
};

const RESET = 0;
/** As the units of a colour's code: more numbers follow. */
const EXTENDED = 8;
/** The first of those, if red, green and blue follow. Otherwise a place in the table of 256 does. */
const AS_RGB = 2;

const CUBE_START = 16;
const GRAYS_START = 232;

function colorOf256(place: number): string {
  if (place < CUBE_START) return paletteColor(place % PALETTE.length);
  if (place >= GRAYS_START) return `rgb(${Array(3).fill(8 + 10 * (place - GRAYS_START))})`;
  const steps = [36, 6, 1].map((size) => Math.floor((place - CUBE_START) / size) % 6);
  return `rgb(${steps.map((step) => step && 55 + 40 * step)})`;
}

/** Takes the numbers of an extended colour out of `codes`. */
const takeColor = (codes: number[]): string =>
  codes.shift() === AS_RGB ? `rgb(${codes.splice(0, 3)})` : colorOf256(codes.shift() ?? 0);

function stylesAfter(before: Styles, numbers: string): Styles {
  const codes = numbers.split(';').map(Number);
  let styles = before;
  while (codes.length) {
    const code = codes.shift() as number;
    const property = COLOR_PROPERTIES[Math.floor(code / 10)];
    const units = code % 10;
    if (code === RESET) styles = {};
    else if (PLAIN_CODES[code] || !property) styles = { ...styles, ...PLAIN_CODES[code] };
    else styles = { ...styles, [property]: units === EXTENDED ? takeColor(codes) : paletteColor(units) };
  }
  return styles;
}

const toCss = (styles: Styles): string[] =>
  Object.entries(styles).flatMap(([property, value]) => (value ? `${property}:${value}` : []));

/** Splits runs of text at their colour codes. A style lasts to the end of the message, as in a terminal. */
export function withAnsiColors<Part extends { readonly text: string; readonly css?: string }>(parts: Part[]): Part[] {
  if (!parts.some(({ text }) => text.includes('\x1b'))) return parts;
  let styles: Styles = {};
  return parts.flatMap((part) => {
    if ('value' in part) return part;
    // Text, and the numbers of a code, in turn.
    return part.text.split(ANSI_STYLE).flatMap((piece, at) => {
      const isCode = at % 2 === 1;
      if (isCode) styles = stylesAfter(styles, piece);
      const css = [part.css, ...toCss(styles)].filter(Boolean).join(';');
      return isCode ? [] : { ...part, text: piece, ...(css && { css }) };
    });
  });
}
