/**
 * The Legendre function P_l^m(cos θ), with unit norm on [−1, 1], and its first three derivatives along θ, for each l
 * from |m| to `highest`. It is listed under its l.
 */
export function legendreJets(m: number, highest: number, theta: number): number[][] {
  const order = Math.abs(m);
  const [cos, sin] = [Math.cos(theta), Math.sin(theta)];
  const cot = cos / sin;
  // cos θ P_l = link(l + 1) P_{l+1} + link(l) P_{l−1}.
  const link = (l: number): number => Math.sqrt((l * l - m * m) / (4 * l * l - 1));

  let [before, value] = [0, Math.SQRT1_2];
  for (let k = 1; k <= order; k++) value *= sin * Math.sqrt(1 + 1 / (2 * k));

  const jets: number[][] = [];
  for (let l = order; l <= highest; l++) {
    const first = l * cot * value - ((2 * l + 1) * link(l) * before) / sin;
    // Legendre's equation, and its derivative.
    const potential = l * (l + 1) - (m / sin) ** 2;
    const second = -cot * first - potential * value;
    const third = -cot * second + (1 / sin ** 2 - potential) * first - 2 * cot * (m / sin) ** 2 * value;
    jets[l] = [value, first, second, third];
    [before, value] = [value, (cos * value - link(l) * before) / link(l + 1)];
  }
  return jets;
}
