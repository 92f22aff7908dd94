/**
 * The Legendre function P_l^m(cos θ), with unit norm on [−1, 1], and its derivatives along θ up to an order, for each l
 * from |m| to `highest`. It is listed under its l.
 */
export function legendreJets(m: number, highest: number, theta: number, order = 3): number[][] {
  const jets: number[][] = [];
  const lowest = Math.abs(m);
  const [cos, sin] = [0, 1].map((lag) =>
    Array.from({ length: order + 1 }, (_, k) => Math.cos(theta + ((k - lag) * Math.PI) / 2)),
  );
  // cos θ P_l = link(l + 1) P_{l+1} + link(l) P_{l−1}.
  const link = (l: number): number => Math.sqrt((l * l - m * m) / (4 * l * l - 1));

  let [before, jet] = [0, Math.SQRT1_2].map((value) => cos.map((_, k) => (k === 0 ? value : 0)));
  for (let k = 1; k <= lowest; k++) jet = leibniz(jet, sin).map((part) => part * Math.sqrt(1 + 1 / (2 * k)));
  for (let l = lowest; l <= highest; l++) {
    jets[l] = jet;
    [before, jet] = [jet, leibniz(jet, cos).map((part, k) => (part - link(l) * before[k]) / link(l + 1))];
  }
  return jets;
}

/** The derivatives of a product, from those of its factors. */
function leibniz(a: number[], b: number[]): number[] {
  return a.map((_, n) => {
    let sum = 0;
    for (let k = 0, binomial = 1; k <= n; k++, binomial *= (n - k + 1) / k) sum += binomial * a[k] * b[n - k];
    return sum;
  });
}
