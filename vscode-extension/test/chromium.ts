import { execSync } from "node:child_process";

/** The machine's own, for `test.use`. */
export const CHROMIUM = {
  launchOptions: {
    executablePath: execSync(
      "command -v chromium || command -v chromium-browser || command -v google-chrome",
    )
      .toString()
      .trim(),
    args: ["--disable-gpu"],
  },
};
