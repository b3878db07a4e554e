import { SITE, buildSite } from './build-site.js';

await buildSite();
console.log(`The demo is in ${SITE}. Copy that folder to any static host.`);
