import { setDefaultFontsUrl } from '../../components/elements/reader.js';
import { startChapterDemo } from './chapter-demo.js';
import { startEpubDemo } from './epub-demo.js';

setDefaultFontsUrl('../lib/fonts/');
startChapterDemo();
startEpubDemo();
