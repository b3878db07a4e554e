import assert from 'node:assert/strict';
import { test } from 'node:test';
import { loadSpecimens, tryMutant } from '../../../scripts/fonts/mutants.js';

for (const specimen of await loadSpecimens()) {
  test(`damage to ${specimen.name} gives a result or a ShapedTextError`, async () => {
    const outcomes = new Set();
    for (let seed = 1; seed <= 40; seed++) outcomes.add(await tryMutant(specimen, seed));
    assert.ok(outcomes.has('drawn') && outcomes.size > 1, [...outcomes].join());
  });
}
