const NAMES: Readonly<Record<string, string>> = {
  Timeout: "timer",
  Immediate: "setImmediate callback",
  TCPServerWrap: "TCP server",
  TCPSocketWrap: "TCP socket",
  UDPWrap: "UDP socket",
  ProcessWrap: "child process",
  PipeWrap: "pipe",
  FSEventWrap: "file watcher",
  StatWatcher: "file watcher",
  MessagePort: "worker thread or message port",
};

/** Says what kept a worker alive, given the runtime's names for the resources. */
export function describeLeaks(resources: readonly string[]): string {
  const counts = new Map<string, number>();
  for (const resource of resources) counts.set(resource, (counts.get(resource) ?? 0) + 1);
  const kinds = [...counts].map(([kind, count]) => `${count} × ${NAMES[kind] ? `${NAMES[kind]} (${kind})` : kind}`);
  return (
    `Handles stayed open after the tests and were closed by force: ${kinds.join(", ")}. ` +
    "Close them in a tear-down hook; --isolate shows which file leaves them."
  );
}
