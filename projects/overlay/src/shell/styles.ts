/** A constructed sheet works under a strict CSP. Safari before 16.4 gets a `<style>` with the page's nonce instead. */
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
    // A browser that has the `nonce` property hides the attribute's value.
    const nonce = withNonce && (Reflect.get(withNonce, 'nonce') || withNonce.getAttribute('nonce'));
    if (nonce) style.setAttribute('nonce', nonce);
    style.textContent = css;
    root.append(style);
  }
}
