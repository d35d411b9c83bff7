/**
 * Returns the CSS colour that a context has in the console. A name always gets the same colour, which is readable on
 * light and dark backgrounds.
 */
export function contextColor(context: string): string {
  let hue = 0;
  for (let at = 0; at < context.length; at++) hue = (hue * 31 + context.charCodeAt(at) * 47) % 359;
  return `hsl(${hue} 65% 48%)`;
}
