import { pictureCss, THEMED } from '../../language/diagram/style.js';
import { Panel } from './panel.js';
import css from './panel.css';

// A constructed sheet needs no exception in the content security policy.
const sheet = new CSSStyleSheet();
sheet.replaceSync(pictureCss(THEMED) + css);
document.adoptedStyleSheets = [sheet];

new Panel();
