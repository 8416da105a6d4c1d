import { Sandbox } from './sandbox';

/** A page as Chromium shows it. */
export function pictureOf(url, size = '1100,820') {
  const box = new Sandbox();
  const offline = [
    '--disable-quic',
    '--no-first-run',
    '--disable-background-networking',
    '--disable-component-update',
    '--disable-sync',
  ];
  const asRoot = process.getuid?.() === 0 ? ['--no-sandbox'] : [];
  const flags = [
    '--headless',
    '--disable-gpu',
    '--hide-scrollbars',
    `--user-data-dir=${box.path('profile')}`,
    `--window-size=${size}`,
  ];
  box.run('chromium', [...flags, ...offline, ...asRoot, '--screenshot=page.png', url]);
  return box.bytes('page.png');
}
