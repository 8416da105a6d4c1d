/** A cache that forgets what was used least recently once the sizes of its values pass a budget. */
export class Recent<K, V> {
  private readonly held = new Map<K, { value: V; size: number }>();
  private total = 0;

  constructor(private readonly budget: number) {}

  get(key: K): V | undefined {
    const found = this.held.get(key);
    if (found) this.set(key, found.value, found.size);
    return found?.value;
  }

  /** Stores a value, and forgets the oldest ones until it fits. The new value stays, even if it alone is too large. */
  set(key: K, value: V, size: number): void {
    this.delete(key);
    for (const oldest of this.held.keys()) {
      if (this.total + size <= this.budget) break;
      this.delete(oldest);
    }
    this.held.set(key, { value, size });
    this.total += size;
  }

  delete(key: K): void {
    this.total -= this.held.get(key)?.size ?? 0;
    this.held.delete(key);
  }
}
