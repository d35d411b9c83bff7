export const MAX_SCREENSHOT_MB = 10;

/** A larger image is scaled down. With this many pixels, its text fits in one line of a report. */
const MAX_PIXELS = 4_000_000;
const JPEG_QUALITY = 0.85;

/**
 * Draws an image file on a canvas. That leaves behind the file's metadata, such as where a photo was taken, and needs
 * no URL, which the page's Content Security Policy may forbid. Throws an error whose message is meant for the user.
 */
export async function readScreenshot(file: File): Promise<HTMLCanvasElement> {
  if (file.size > MAX_SCREENSHOT_MB * 1e6)
    throw Error(`${file.name} is over the limit of ${MAX_SCREENSHOT_MB} MB. Crop it, or choose another.`);
  const image = await createImageBitmap(file).catch(() => {
    throw Error(`This browser cannot read ${file.name} as an image. Choose a PNG or a JPEG.`);
  });
  const scale = Math.min(1, Math.sqrt(MAX_PIXELS / (image.width * image.height)));
  const canvas = document.createElement('canvas');
  canvas.width = Math.ceil(image.width * scale);
  canvas.height = Math.ceil(image.height * scale);
  const context = canvas.getContext('2d') as CanvasRenderingContext2D;
  // A JPEG would show transparent parts as black.
  context.fillStyle = '#fff';
  context.fillRect(0, 0, canvas.width, canvas.height);
  context.drawImage(image, 0, 0, canvas.width, canvas.height);
  image.close();
  return canvas;
}

export const toDataUrl = (screenshot: HTMLCanvasElement): string => screenshot.toDataURL('image/jpeg', JPEG_QUALITY);
