export { defaultFontsFor, type DefaultFont } from '../default-fonts/default-fonts.js';
export { loadDefaultFonts, type LoadDefaultFontsOptions } from '../default-fonts/load-default-fonts.js';
