/** A constructed sheet needs no 'unsafe-inline'. Safari before 16.4 has none, and gets an element with the page's nonce. */
export function addStyles(root: ShadowRoot, css: string): void {
  try {
    /* eslint-disable tscompat/tscompat */
    const sheet = new CSSStyleSheet();
    sheet.replaceSync(css);
    root.adoptedStyleSheets = [...root.adoptedStyleSheets, sheet];
    /* eslint-enable tscompat/tscompat */
  } catch {
    const style = document.createElement('style');
    const withNonce = document.querySelector<HTMLElement>('style[nonce]') ?? document.querySelector('[nonce]');
    // A browser that has the property empties the attribute.
    const nonce = withNonce && (Reflect.get(withNonce, 'nonce') || withNonce.getAttribute('nonce'));
    if (nonce) style.setAttribute('nonce', nonce);
    style.textContent = css;
    root.append(style);
  }
}
