import { defineConfig } from "@playwright/test";

import { launchOptions } from "./tests/planner.js";

export default defineConfig({
  testDir: "tests",
  outputDir: "../../target/web/test-results",
  reporter: "dot",
  forbidOnly: true,
  fullyParallel: true,
  workers: 2,
  // These only end a test that is stuck. tools/measure.js measures speed.
  timeout: 240_000,
  expect: { timeout: 60_000 },
  use: { launchOptions, viewport: { width: 1366, height: 900 }, actionTimeout: 60_000 },
});
