// Finds a Chromium for the tests: the CHROMIUM setting, then an installed one. Run as a script, it installs one if need be.
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { chromium } from '@playwright/test';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable', 'microsoft-edge'];
const USUAL_PLACES = [
  '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
  'C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe',
];

function findBrowser() {
  const onPath = NAMES.flatMap((name) =>
    (process.env.PATH ?? '').split(delimiter).map((folder) => join(folder, name)),
  );
  return (
    process.env.CHROMIUM ||
    [chromium.executablePath(), ...onPath, ...USUAL_PLACES].find((path) => existsSync(path))
  );
}

export const launchOptions = { executablePath: findBrowser(), args: ['--disable-quic'] };

function install() {
  const apt = 'apt-get update -qq && DEBIAN_FRONTEND=noninteractive apt-get install -y -qq chromium';
  // Playwright's own download is often blocked on managed networks, so root on Debian takes the system's package first.
  const ways = [
    process.getuid?.() === 0 && existsSync('/usr/bin/apt-get') && apt,
    'npx playwright install chromium',
    `sudo -n sh -c '${apt}'`,
  ];
  for (const command of ways.filter(Boolean)) {
    console.log(`No browser found. Trying: ${command}`);
    spawnSync(command, { shell: true, stdio: 'inherit' });
    if (findBrowser()) return;
  }
  console.error('No browser could be installed. Install Chrome or Chromium, or set CHROMIUM to its path.');
  process.exit(1);
}

if (process.argv[1] === fileURLToPath(import.meta.url) && !findBrowser()) install();
