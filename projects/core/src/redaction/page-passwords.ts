/** An input whose password was made visible has another `type`, so `autocomplete` is checked too. */
const holdsPassword = ({ type, autocomplete, value }: HTMLInputElement): boolean =>
  value !== '' && (type === 'password' || autocomplete.endsWith('password'));

/** What the page's password inputs hold now. This finds a password that the app keeps or sends under no secret key. */
export function passwordsOnPage(): string[] {
  const inputs = Array.from(globalThis.document?.getElementsByTagName('input') ?? []);
  return inputs.filter(holdsPassword).map((input) => input.value);
}
