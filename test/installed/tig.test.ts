import { expect, it } from 'vitest';
import { identityOf } from '../../src/system/processes';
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
    const tig = Number(
      tmux('new-session', '-d', '-P', '-F', '#{pane_pid}', '-x', '100', '-y', '70', 'exec tig status'),
    );
    expect(identityOf(tig)).toBeDefined();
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
      // It saves its history as it ends.
      await until(() => !identityOf(tig));
    }
    expect(box.git('show', ':de.po')).toBe(version({ z: 'first' }));
  });
});
