export function bytecodeFile(): string;
export function verifiedBytecode(file: Buffer, source: Buffer): Buffer | undefined;
