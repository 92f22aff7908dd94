export function bytecodeFile(): string;
