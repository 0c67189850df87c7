// The command loads what this file names from a bundle of its own.
export { configure, Reader, ZipReader } from '@zip.js/zip.js/lib/zip-core.js';
