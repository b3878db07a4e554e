import { paintLayout, sampleEngine, sampleLayout } from './render-samples.js';

self.onmessage = async ({ data: name }) => {
  try {
    self.postMessage(paintLayout(sampleLayout(await sampleEngine(), name)));
  } catch (error) {
    self.postMessage(String(error));
  }
};
