import type { PageBuilder } from '../../scripts/demo/build-site.js';
import { udhrParagraphs } from '../../scripts/demo/udhr.js';
import { toHanyang, toMenksoft } from '../../scripts/legacy/encode.js';
import { HUNMINJEONGEUM } from '../shared/texts.js';

const fillings: PageBuilder = () => ({
  menksoft: toMenksoft(udhrParagraphs('khk_mong')[0]),
  hanyang: toHanyang(HUNMINJEONGEUM.join('\n')),
});

export default fillings;
