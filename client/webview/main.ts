import { pictureCss, THEMED } from '../../language/diagram/style.js';
import type { PageData } from '../../server/page.js';
import css from './panel.css';
import { Panel } from './panel.js';
import { PlaceKeeper } from './places.js';
import { Viewer } from './viewer.js';

// A constructed sheet needs no exception in the content security policy.
const sheet = new CSSStyleSheet();
sheet.replaceSync(pictureCss(THEMED) + css);
document.adoptedStyleSheets = [sheet];

// A saved page brings its scene along. In the editor, the panel asks for one.
const saved = document.getElementById('page-data')?.textContent;
if (saved) {
  const { scene, places } = JSON.parse(saved) as PageData;
  const viewer = new Viewer({});
  viewer.places = new PlaceKeeper(places);
  viewer.show(scene);
} else {
  new Panel();
}
