/**
 * Collects all garbage and gives the freed memory back to the system. Node does that by itself only while a program
 * allocates, so an idle process would stay as large as it was at its busiest.
 */
export function returnUnusedMemory(): void {
  if (!process.features.inspector) return;
  // A session within the process opens no port.
  const { Session }: typeof import('node:inspector') = require('node:inspector');
  const session = new Session();
  session.connect();
  // Disconnecting within the callback would block the process.
  session.post('HeapProfiler.collectGarbage', () => setImmediate(() => session.disconnect()));
}
