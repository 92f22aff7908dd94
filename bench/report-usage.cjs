// Linux carries the parent's peak memory over into maxRSS, and starts VmHWM afresh.
function peakKilobytes() {
  const { existsSync, readFileSync } = process.getBuiltinModule("fs");
  const status = existsSync("/proc/self/status") ? readFileSync("/proc/self/status", "utf8") : "";
  return Number(/VmHWM:\s*(\d+)/.exec(status)?.[1] ?? process.resourceUsage().maxRSS);
}

process.on("exit", () =>
  process.stderr.write(`usage ${JSON.stringify({ ...process.resourceUsage(), maxRSS: peakKilobytes() })}\n`),
);
