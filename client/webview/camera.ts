/** Pan, zoom and fit. */
import type { Box, Point } from '../../language/diagram/geometry.js';

const SCALES = { least: 0.05, most: 4, mostWhenFitting: 1.3 };
const MARGIN = 10;

export class Camera {
  private centre: Point = { x: 0, y: 0 };
  private zoom = 1;
  /** What to keep in view as the panel is resized. Undefined once the user has moved the view. */
  private fitted: Box | undefined;

  constructor(private readonly svg: SVGSVGElement) {
    new ResizeObserver(() => {
      if (this.fitted) this.fit(this.fitted);
      else this.apply();
    }).observe(svg);
  }

  get scale(): number {
    return this.zoom;
  }

  get isFitted(): boolean {
    return this.fitted !== undefined;
  }

  scaleToFit({ width, height }: Box): number {
    const { clientWidth, clientHeight } = this.svg;
    return Math.max(
      SCALES.least,
      Math.min(
        SCALES.mostWhenFitting,
        (clientWidth - 2 * MARGIN) / width,
        (clientHeight - 2 * MARGIN) / height,
      ),
    );
  }

  fit(box: Box): void {
    this.moveTo(box, this.scaleToFit(box));
    this.fitted = box;
  }

  moveTo({ x, y }: Point, zoom = this.zoom): void {
    [this.centre, this.zoom, this.fitted] = [{ x, y }, zoom, undefined];
    this.apply();
  }

  /** In pixels. */
  pan(dx: number, dy: number): void {
    this.moveTo({ x: this.centre.x - dx / this.zoom, y: this.centre.y - dy / this.zoom });
  }

  /** The point of the picture at `pixel` stays where it is. */
  zoomBy(factor: number, pixel?: Point): void {
    const zoom = Math.min(SCALES.most, Math.max(SCALES.least, this.zoom * factor));
    const frame = this.svg.getBoundingClientRect();
    const shift = 1 / this.zoom - 1 / zoom;
    const [dx, dy] = pixel
      ? [pixel.x - frame.left - frame.width / 2, pixel.y - frame.top - frame.height / 2]
      : [0, 0];
    this.moveTo({ x: this.centre.x + dx * shift, y: this.centre.y + dy * shift }, zoom);
  }

  shows({ x, y, width, height }: Box): boolean {
    const { clientWidth, clientHeight } = this.svg;
    return (
      (2 * Math.abs(x - this.centre.x) + width) * this.zoom <= clientWidth &&
      (2 * Math.abs(y - this.centre.y) + height) * this.zoom <= clientHeight
    );
  }

  private apply(): void {
    const [width, height] = [
      Math.max(1, this.svg.clientWidth) / this.zoom,
      Math.max(1, this.svg.clientHeight) / this.zoom,
    ];
    this.svg.setAttribute(
      'viewBox',
      [this.centre.x - width / 2, this.centre.y - height / 2, width, height].join(' '),
    );
  }
}
