import { defineConfig } from "@playwright/test";

export default defineConfig({
  workers: 1,
  forbidOnly: true,
  reporter: "list",
  projects: [
    { name: "unit", testDir: "test/unit" },
    { name: "site", testDir: "test/site" },
    {
      name: "playground",
      testDir: "test/playground",
      timeout: 120_000,
      expect: { timeout: 60_000 },
    },
    // Every wait is for a condition; the limits are generous for the sake of busy machines.
    {
      name: "vscode",
      testDir: "test/vscode",
      timeout: 180_000,
      retries: 1, // VS Code has races of its own; a test that needs this is listed as flaky
      expect: { timeout: 60_000, toPass: { timeout: 90_000 } },
    },
  ],
});
