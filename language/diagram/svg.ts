/** The picture as an SVG file that stands by itself, with a title and a legend. */
import { wrap } from '../model/words.js';
import { headline } from './captions.js';
import { draw } from './drawing.js';
import { bottomOf, topOf, type Places, type Point } from './geometry.js';
import { layOut } from './layout/layout.js';
import { legend } from './legend.js';
import { pictureMarkup } from './picture-markup.js';
import type { Scene } from './scene.js';
import { FONT_SIZE, LINE_HEIGHT, textWidth } from './sizes.js';
import { LIGHT, pictureCss } from './style.js';
import { pixels, svgElement, svgText, svgTitle } from './svg-elements.js';

const MARGIN = 16;
const LEAST_WIDTH = 420;
/** How far the first baseline of the heading or the footer lies below its top. */
const FIRST_BASELINE = 10;
/** Leaves room for a font that is a little wider than reckoned. */
const WIDTH_ALLOWANCE = 1.05;
const NO_BREAK_SPACE = '\u00a0';

export function svgDocument(scene: Scene, places: Places = layOut(scene)): string {
  const drawing = draw(scene, places);
  const { extent } = drawing;
  const width = Math.max(extent.width, LEAST_WIDTH);
  const columns = Math.floor(width / textWidth('m', FONT_SIZE.note) / WIDTH_ALLOWANCE);
  const heading = wrap(`${scene.title}: ${headline(scene)}`, columns);
  const footer = footerParagraphs(scene).flatMap(paragraph => wrap(paragraph, columns));

  const left = extent.x - width / 2;
  const headingTop = topOf(extent) - MARGIN - heading.length * LINE_HEIGHT.note;
  const footerTop = bottomOf(extent) + MARGIN;
  const footerBottom = footerTop + footer.length * LINE_HEIGHT.note;
  const page = {
    x: left - MARGIN,
    y: headingTop - MARGIN,
    width: width + 2 * MARGIN,
    height: footerBottom - headingTop + 2 * MARGIN,
  };

  const attributes = {
    xmlns: 'http://www.w3.org/2000/svg',
    class: 'picture',
    role: 'img',
    width: page.width,
    height: page.height,
    viewBox: [page.x, page.y, page.width, page.height].map(pixels).join(' '),
  };
  const svg = svgElement(
    'svg',
    attributes,
    svgTitle(scene.title),
    svgElement('style', {}, pictureCss(LIGHT)),
    svgElement('rect', { class: 'paper', ...page }),
    '\n',
    ...textBlock(heading, { x: left, y: headingTop }),
    pictureMarkup(scene, drawing),
    ...textBlock(footer, { x: left, y: footerTop }),
  );
  return `${svg}\n`;
}

/** The legend, which wraps only between its entries, and then the notes. */
function footerParagraphs(scene: Scene): string[] {
  const entries = legend(scene).map(entry => entry.replaceAll(' ', NO_BREAK_SPACE));
  return [entries.join(' · '), ...scene.notes].filter(paragraph => paragraph !== '');
}

function textBlock(lines: readonly string[], topLeft: Point): string[] {
  return lines.map((line, i) => {
    const y = topLeft.y + FIRST_BASELINE + i * LINE_HEIGHT.note;
    return svgText('note start', { x: topLeft.x, y }, line);
  });
}
