// Builds the demo and serves it to this machine. PORT chooses the port.
import { serveFolder } from '../static-server.js';
import { SITE, buildSite } from './build-site.js';

const USUAL_PORT = 8000;
const ANY_PORT = 0;

try {
  await buildSite();
  const { PORT } = process.env;
  const { url } = await (PORT
    ? serveFolder(SITE, Number(PORT))
    : serveFolder(SITE, USUAL_PORT).catch(() => serveFolder(SITE, ANY_PORT)));
  console.log(`The demo is at ${url}\nPress Ctrl+C to stop. To publish it, copy ${SITE} to any static host.`);
} catch (error) {
  console.error(`Could not start the demo: ${(error as Error).message}`);
  process.exitCode = 1;
}
