import { seededRandom } from "../contract/random.js";
import { DenseLu } from "../src/core/linear/dense-lu.js";
import { fastestWorkspace, plainWorkspace } from "../src/core/linear/multiply.js";
import { instantiate } from "../src/machine/wasm.js";
import { baseline, row, shown, sideBySide } from "./measure.js";

const SIZE = 1000;

export function denseLu(): void {
  if (!instantiate("algebra", 1))
    return console.log("skipped the dense LU: WebAssembly SIMD is not available");
  const random = seededRandom(1);
  const rows = Array.from({ length: SIZE }, () => Float64Array.from({ length: SIZE }, () => random() - 0.5));
  const [fast, plain] = sideBySide(
    [fastestWorkspace, plainWorkspace]
      .map((workspace) => new DenseLu(SIZE, workspace))
      .map((lu) => () => lu.factorise((i) => rows[i])),
    9,
  );
  const rate = (time: number): string => shown(((2 / 3) * SIZE ** 3) / time / 1e6, "GFLOP/s");
  row(`dense LU at n = ${SIZE}`, "time", "rate", "ours is", "target");
  row("WebAssembly SIMD", shown(fast, "ms"), rate(fast));
  row("our plain fallback", shown(plain, "ms"), rate(plain), shown(plain / fast, "×"), "≥ 3 ×");
  const native = baseline<{ milliseconds: number; isOpenBlas: boolean }>("openblas_lu.py", SIZE);
  if (!native?.isOpenBlas)
    return console.log("skipped OpenBLAS: install python3-scipy and libopenblas0-pthread");
  row(
    "OpenBLAS, one thread",
    shown(native.milliseconds, "ms"),
    rate(native.milliseconds),
    shown(native.milliseconds / fast, "×"),
  );
}
