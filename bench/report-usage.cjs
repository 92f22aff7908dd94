process.on("exit", () => process.stderr.write(`usage ${JSON.stringify(process.resourceUsage())}\n`));
