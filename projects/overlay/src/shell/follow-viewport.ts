/**
 * Keeps the layer over what can be seen, at the size that it has at a scale of 1. A phone shrinks a page that has no
 * viewport tag, pans over one that overflows, and covers a part with its keyboard.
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
