/** SVG elements as plain data. A file gets them as text, and the panel as elements of its page. */
import { leftOf, topOf, type Box, type Curve, type Point } from './geometry.js';

type Attributes = Record<string, string | number>;

export interface Shape {
  tag: string;
  attributes: Record<string, string>;
  /** A string is text, and never markup. */
  children: (Shape | string)[];
}

/** Also replaces the characters that XML cannot hold. */
export function escapeXml(text: string): string {
  return text
    .replace(/[&<>"']/g, char => `&#${char.charCodeAt(0)};`)
    .replace(/[^\t\n\u0020-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu, '\ufffd');
}

export function markupOf(part: Shape | string): string {
  if (typeof part === 'string') return escapeXml(part);
  const { tag, attributes, children } = part;
  const pairs = Object.entries(attributes).map(([key, value]) => ` ${key}="${escapeXml(value)}"`);
  const opening = tag + pairs.join('');
  if (children.length === 0) return `<${opening}/>`;
  return `<${opening}>${children.map(markupOf).join('')}</${tag}>`;
}

/** To a tenth of a pixel. */
export function pixels(value: number): string {
  return String(Math.round(value * 10) / 10);
}

export function coordinates({ x, y }: Point): string {
  return `${pixels(x)} ${pixels(y)}`;
}

export function viewBoxOf(box: Box): string {
  return [leftOf(box), topOf(box), box.width, box.height].map(pixels).join(' ');
}

export function svgElement(
  tag: string,
  given: Attributes,
  children: Shape['children'] = [],
): Shape {
  const attributes: Shape['attributes'] = {};
  for (const [key, value] of Object.entries(given)) {
    attributes[key] = typeof value === 'number' ? pixels(value) : value;
  }
  return { tag, attributes, children };
}

/** `y` is the baseline. */
export function svgText(classes: string, { x, y }: Point, content: string): Shape {
  return svgElement('text', { class: classes, x, y }, [content]);
}

export function svgTitle(content: string): Shape {
  return svgElement('title', {}, [content]);
}

export function svgRect(classes: string, box: Box, cornerRadius = 0): Shape {
  return svgElement('rect', {
    class: classes,
    x: leftOf(box),
    y: topOf(box),
    width: box.width,
    height: box.height,
    rx: cornerRadius,
  });
}

export function svgPath(classes: string, commands: string): Shape {
  return svgElement('path', { class: classes, d: commands });
}

export function curveCommands({ from, control, to }: Curve): string {
  return `M${coordinates(from)}Q${coordinates(control)} ${coordinates(to)}`;
}

export function lineCommands(points: readonly Point[]): string {
  return `M${points.map(coordinates).join('L')}`;
}
