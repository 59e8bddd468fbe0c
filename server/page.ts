/** A walk as one HTML page that needs nothing else. */
import { createHash } from 'node:crypto';
import type { Point } from '../language/diagram/geometry.js';
import type { Scene } from '../language/diagram/scene.js';
import { escapeXml } from '../language/diagram/svg-elements.js';
import { svgDocument } from '../language/diagram/svg.js';

export interface PageData {
  scene: Scene;
  places: [id: string, point: Point][];
}

/** `viewer` is the panel's own script. Where scripts are off, as in a mail preview, the page shows the picture alone. */
export function htmlPage(data: PageData, viewer: string): string {
  const script = viewer.replace(/\/\/# sourceMappingURL=.*/, '');
  const hash = createHash('sha256').update(script).digest('base64');
  const picture = Buffer.from(
    svgDocument(data.scene, data.places.length > 0 ? new Map(data.places) : undefined),
  ).toString('base64');
  return `<!DOCTYPE html>
<html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; script-src 'sha256-${hash}'; base-uri 'none'; form-action 'none'">
<title>${escapeXml(data.scene.title)}</title></head>
<body><noscript><img alt="${escapeXml(data.scene.summary)}" src="data:image/svg+xml;base64,${picture}"></noscript>
<script type="application/json" id="page-data">${JSON.stringify(data).replaceAll('<', '\\u003c')}</script>
<script>${script}</script></body></html>
`;
}
