import { ANSI_STYLE } from '../base/ansi';
import { COLORS } from './style';

// Turns a terminal's colour codes into styles, as DevTools does.

/** The eight terminal colours, in tones that are readable on light and dark backgrounds. */
const PALETTE = ['gray', 'red', 'green', 'yellow', 'blue', 'purple', 'cyan', 'gray'] as const;

const paletteColor = (index: number): string => (PALETTE[index] ? COLORS[PALETTE[index]] : '');

/** CSS values by property. An empty value resets the property. */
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

/** The tens of a code choose the property, and its last digit chooses the colour. */
const COLOR_PROPERTIES: Record<number, string> = {
  3: 'color',
  4: 'background-color',
  9: 'color',
  10: 'background-color',
};

const RESET = 0;
/** A colour code that ends in this digit is followed by more numbers. */
const EXTENDED = 8;
/** If the first of those numbers is this, red, green and blue follow. Otherwise an index into 256 colours follows. */
const AS_RGB = 2;

const CUBE_START = 16;
const GRAYS_START = 232;

function colorOf256(index: number): string {
  if (index < CUBE_START) return paletteColor(index % PALETTE.length);
  if (index >= GRAYS_START) return `rgb(${Array(3).fill(8 + 10 * (index - GRAYS_START))})`;
  const steps = [36, 6, 1].map((size) => Math.floor((index - CUBE_START) / size) % 6);
  return `rgb(${steps.map((step) => step && 55 + 40 * step)})`;
}

/** Removes the numbers of an extended colour from `codes`, and returns the colour. */
const takeColor = (codes: number[]): string =>
  codes.shift() === AS_RGB ? `rgb(${codes.splice(0, 3)})` : colorOf256(codes.shift() ?? 0);

function stylesAfter(before: Styles, numbers: string): Styles {
  const codes = numbers.split(';').map(Number);
  let styles = before;
  while (codes.length) {
    const code = codes.shift() as number;
    const property = COLOR_PROPERTIES[Math.floor(code / 10)];
    const lastDigit = code % 10;
    if (code === RESET) styles = {};
    else if (PLAIN_CODES[code] || !property) styles = { ...styles, ...PLAIN_CODES[code] };
    else styles = { ...styles, [property]: lastDigit === EXTENDED ? takeColor(codes) : paletteColor(lastDigit) };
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
    // `split` keeps the captured group, so the pieces alternate between text and the numbers of a code.
    return part.text.split(ANSI_STYLE).flatMap((piece, at) => {
      const isCode = at % 2 === 1;
      if (isCode) styles = stylesAfter(styles, piece);
      const css = [part.css, ...toCss(styles)].filter(Boolean).join(';');
      return isCode ? [] : { ...part, text: piece, ...(css && { css }) };
    });
  });
}
