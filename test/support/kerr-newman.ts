/** Closed forms for Kerr-Newman of unit mass, spin a and charge q, in Boyer and Lindquist's radius. */

export function kerrNewman(a, q = 0) {
  const gap = Math.sqrt(1 - a * a - q * q);
  const delta = (r) => r * r - 2 * r + a * a + q * q;
  const radiusAt = (x) => 1 + (gap * (1 + x * x)) / (1 - x * x);

  /** tt, tφ, xx, θθ and φφ. Any `squeeze` on Δ keeps the geodesics separable. */
  const components = (x, theta, squeeze = () => 1) => {
    const r = radiusAt(x);
    const [sigma, sine] = [r * r + (a * Math.cos(theta)) ** 2, Math.sin(theta) ** 2];
    const d = ((2 * gap * x) / (1 - x * x)) ** 2 * squeeze(r);
    return [
      (a * a * sine - d) / sigma,
      (-a * sine * (r * r + a * a - d)) / sigma,
      (4 * sigma) / ((1 - x * x) ** 2 * squeeze(r)),
      sigma,
      (((r * r + a * a) ** 2 - d * a * a * sine) * sine) / sigma,
    ];
  };

  /** The screen's a and b² for the spherical orbit of light at r (Bardeen 1973; de Vries 2000). */
  const screen = (r, inclination) => {
    const p = (2 * r * delta(r)) / (r - 1);
    const across = (p - r * r - a * a) / (a * Math.sin(inclination));
    return [across, (p * p) / delta(r) - (across + a * Math.sin(inclination)) ** 2];
  };
  const bisect = (isBelow, low, high) => {
    for (let i = 0; i < 60; i++)
      [low, high] = isBelow((low + high) / 2) ? [(low + high) / 2, high] : [low, (low + high) / 2];
    return low;
  };

  function shadow(degrees) {
    const inclination = (degrees * Math.PI) / 180;
    const polar = bisect((r) => screen(r, 1)[0] < 0, 1 + gap, 6);
    if (degrees === 0) {
      const radius = (polar * polar + a * a) / Math.sqrt(delta(polar));
      return { areaRadius: radius, width: 2 * radius, height: 2 * radius, offset: 0 };
    }
    const at = (r) => screen(r, inclination);
    const [inner, outer] = [
      bisect((r) => at(r)[1] < 0, 1 + gap, polar),
      bisect((r) => at(r)[1] > 0, polar, 6),
    ];
    const slope = (r, k) =>
      (8 * (at(r + 1e-4)[k] - at(r - 1e-4)[k]) - at(r + 2e-4)[k] + at(r - 2e-4)[k]) / 12e-4;
    const count = 400;
    let area = 0;
    for (let i = 0.5; i < count; i++) {
      const [angle, half] = [(Math.PI * i) / count, (outer - inner) / 2];
      const r = inner + half * (1 - Math.cos(angle));
      area += (2 * Math.sqrt(at(r)[1]) * slope(r, 0) * half * Math.sin(angle) * Math.PI) / count;
    }
    return {
      areaRadius: Math.sqrt(area / Math.PI),
      width: at(outer)[0] - at(inner)[0],
      height: 2 * Math.sqrt(at(bisect((r) => slope(r, 1) > 0, inner, outer))[1]),
      offset: (at(outer)[0] + at(inner)[0]) / 2,
    };
  }
  return { radiusAt, components, shadow };
}

/** Bardeen, Press and Teukolsky, Astrophys. J. 178, 347 (1972). */
export function kerrIsco(a) {
  const z1 = 1 + Math.cbrt(1 - a * a) * (Math.cbrt(1 + a) + Math.cbrt(1 - a));
  const z2 = Math.sqrt(3 * a * a + z1 * z1);
  return 3 + z2 - Math.sign(a) * Math.sqrt((3 - z1) * (3 + z1 + 2 * z2));
}

/** Page and Thorne, Astrophys. J. 191, 499 (1974), equation 15n, for a unit rate of accretion. */
export function kerrFlux(a, r) {
  const [x, x0] = [Math.sqrt(r), Math.sqrt(kerrIsco(a))];
  const roots = [0, 1, 2].map((k) => 2 * Math.cos((Math.acos(-a) + 2 * Math.PI * k) / 3));
  const logarithms = roots.map((root, k) => {
    const weight = (3 * (root - a) ** 2) / (root * (root - roots[(k + 1) % 3]) * (root - roots[(k + 2) % 3]));
    return weight * Math.log((x - root) / (x0 - root));
  });
  const bracket = x - x0 - 1.5 * a * Math.log(x / x0) - logarithms.reduce((p, q) => p + q);
  return (3 * bracket) / (8 * Math.PI * r * r * (x ** 3 - 3 * x + 2 * a));
}
