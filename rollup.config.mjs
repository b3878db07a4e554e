import { nodeResolve } from '@rollup/plugin-node-resolve';
import { dts } from 'rollup-plugin-dts';
import esbuild from 'rollup-plugin-esbuild';

const entries = {
  core: 'src/entries/core.ts',
  fonts: 'src/entries/fonts.ts',
  hudum: 'src/entries/hudum.ts',
};

const isPackage = (id) => /^[@a-z]/.test(id) && !Object.values(entries).includes(id);

export default [
  {
    input: entries,
    external: isPackage,
    output: { dir: 'dist', chunkFileNames: '[name]-[hash].js' },
    plugins: [nodeResolve(), esbuild({ target: 'chrome80' })],
  },
  {
    input: entries,
    external: isPackage,
    output: { dir: 'dist', chunkFileNames: 'types-[hash].d.ts' },
    plugins: [dts()],
  },
];
