/** An ANSI escape code for a colour or a style. The group holds its numbers. */
// eslint-disable-next-line no-control-regex
export const ANSI_STYLE = /\x1b\[([\d;]*)m/g;

export const withoutAnsi = (text: string): string => text.replace(ANSI_STYLE, '');
