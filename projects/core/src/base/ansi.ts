/** A terminal's code for a colour or a style, with its numbers. */
// eslint-disable-next-line no-control-regex
export const ANSI_STYLE = /\x1b\[([\d;]*)m/g;

export const withoutAnsi = (text: string): string => text.replace(ANSI_STYLE, '');
