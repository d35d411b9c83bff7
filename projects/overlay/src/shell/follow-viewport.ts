/**
 * Keeps the layer on the visible part of the page, at its unzoomed size. This matters on a phone, which shrinks a page
 * with no viewport tag, pans across a wide page, and covers part of it with the keyboard.
 */
export function followViewport({ style }: HTMLElement, signal: AbortSignal): void {
  const viewport = globalThis.visualViewport;
  function fit(): void {
    const { offsetLeft, offsetTop, width, height, scale } = viewport as VisualViewport;
    style.width = `${width * scale}px`;
    style.height = `${height * scale}px`;
    style.transform = `translate(${offsetLeft}px,${offsetTop}px) scale(${1 / scale})`;
  }
  if (!viewport) return;
  for (const type of ['resize', 'scroll']) viewport.addEventListener(type, fit, { signal });
  fit();
}
