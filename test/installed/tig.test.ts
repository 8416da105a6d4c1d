import { expect, it } from 'vitest';
import { withProgram } from '../support/gnu';
import { entry, po } from '../support/po';
import { Sandbox } from '../support/sandbox';
import { until } from '../support/warm';

withProgram('tig')('tig, under tmux', () => {
  it('stages one hunk under its own message', async () => {
    const version = (texts) => po(...[...'zyxwvutsr'].map((id) => entry(id, texts[id] ?? '', `#: ${id}.c:1`)));
    const box = Sandbox.repo({ 'de.po': version({}) });
    box.poSync('install', '--info-attributes');
    box.write({ 'de.po': version({ z: 'first', r: 'last' }) });
    const tmux = (...args) => box.run('tmux', ['-S', box.path('.git/tmux'), ...args]).stdout;
    const shows = (text) => until(() => tmux('capture-pane', '-p').includes(text));
    tmux('new-session', '-d', '-x', '100', '-y', '70', 'tig status');
    try {
      await shows('M de.po');
      tmux('send-keys', 'j', 'j', 'j', 'j', 'Enter');
      await shows('+msgstr "last"');
      tmux('send-keys', '@');
      await until(() => !tmux('capture-pane', '-p').includes('line 1 of'));
      tmux('send-keys', 'u');
      await until(() => box.git('show', ':de.po') !== version({}));
    } finally {
      tmux('kill-server');
    }
    expect(box.git('show', ':de.po')).toBe(version({ z: 'first' }));
  });
});
