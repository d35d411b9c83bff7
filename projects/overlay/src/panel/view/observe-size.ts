/**
 * Calls `onResize` in the frame after one of the elements changes size, and returns the function that stops this.
 * It waits because a layout change inside the observer's callback makes the browser report an error to the page.
 */
export function observeSize(elements: readonly Element[], onResize: () => void): () => void {
  let frame = 0;
  const observer = new ResizeObserver(() => {
    cancelAnimationFrame(frame);
    frame = requestAnimationFrame(onResize);
  });
  for (const element of elements) observer.observe(element);
  return () => {
    observer.disconnect();
    cancelAnimationFrame(frame);
  };
}
