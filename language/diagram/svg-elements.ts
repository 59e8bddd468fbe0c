/** SVG elements as text. */
import { leftOf, topOf, type Box, type Curve, type Point } from './geometry.js';

type Attributes = Record<string, string | number>;

/** Also replaces the characters that XML cannot hold. */
export function escapeXml(text: string): string {
  return text
    .replace(/[&<>"']/g, char => `&#${char.charCodeAt(0)};`)
    .replace(/[^\t\n\u0020-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu, '\ufffd');
}

/** To a tenth of a pixel. */
export function pixels(value: number): string {
  return String(Math.round(value * 10) / 10);
}

export function coordinates({ x, y }: Point): string {
  return `${pixels(x)} ${pixels(y)}`;
}

/**
 * `children` are markup. Users' text reaches them only through `svgText` and `svgTitle`, which
 * escape it.
 */
export function svgElement(name: string, attributes: Attributes, ...children: string[]): string {
  let opening = name;
  for (const [key, value] of Object.entries(attributes)) {
    const text = typeof value === 'number' ? pixels(value) : escapeXml(value);
    opening += ` ${key}="${text}"`;
  }
  if (children.length === 0) return `<${opening}/>`;
  return `<${opening}>${children.join('')}</${name}>`;
}

/** `y` is the baseline. */
export function svgText(classes: string, { x, y }: Point, content: string): string {
  return svgElement('text', { class: classes, x, y }, escapeXml(content));
}

export function svgTitle(content: string): string {
  return svgElement('title', {}, escapeXml(content));
}

export function svgRect(classes: string, box: Box, cornerRadius = 0): string {
  return svgElement('rect', {
    class: classes,
    x: leftOf(box),
    y: topOf(box),
    width: box.width,
    height: box.height,
    rx: cornerRadius,
  });
}

export function svgPath(classes: string, commands: string): string {
  return svgElement('path', { class: classes, d: commands });
}

export function svgCurve(classes: string, { from, control, to }: Curve): string {
  return svgPath(classes, `M${coordinates(from)}Q${coordinates(control)} ${coordinates(to)}`);
}
