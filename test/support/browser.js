import { chromium } from 'playwright-core';
import { onTestFinished } from 'vitest';
import { findProgram } from './programs.js';

const QUIET = 'gpu quic background-networking component-update sync'.split(' ').map((name) => `--disable-${name}`);

/** A blank page, in a browser that is closed when the test ends. */
export async function newPage(options) {
  const browser = await chromium.launch({ executablePath: findProgram('chromium'), args: QUIET });
  onTestFinished(() => browser.close());
  return browser.newPage(options);
}
