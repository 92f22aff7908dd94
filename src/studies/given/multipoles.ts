/**
 * Geroch and Hansen's quadrupole and current octupole of a given metric, by the formulas of the rotating spacetime's files:
 * from N = … + n P₂(cos θ) / r³, ω = … + w (5 cos² θ − 1) / r⁵ and the anisotropy √(g_θθ sin² θ / g_φφ) = 1 + k sin² θ / r².
 */
import { EQUATOR } from "../../../contract/kernel.js";
import type { Metric } from "../geometry/geometry.js";
import { limitAlong } from "../geometry/given/far-shells.js";
import type { Survey } from "../geometry/given/survey.js";
import type { Estimate } from "../geometry/limit.js";

/** Each is missing where the metric falls off too slowly to have it. */
export function multipolesOf({
  element,
  far,
  geometry,
}: Survey): Partial<Record<"quadrupole" | "currentOctupole", Estimate>> {
  const { shells, clock, mass, angularMomentum } = far;
  if (!shells || !mass || !angularMomentum) return {};
  const length = Math.max(geometry.unit, Math.abs(angularMomentum.value) / geometry.unit);
  /** Of a function times the radius to a power. Its terms are those of a length to the `dimension`, over 10 r². */
  const limit = (
    power: number,
    dimension: number,
    of: (metric: Metric, dragging: number) => number,
  ): Estimate | undefined =>
    limitAlong(
      shells,
      ({ r, R }) => {
        const metric = element.at(r, EQUATOR);
        const scale = R.value ** power;
        return [
          scale * of(metric, -metric.tphi.value / metric.phiphi.value),
          (scale * length ** (dimension - power + 2)) / (10 * R.value ** 2),
        ];
      },
      length ** dimension,
    );
  // The formulas hold in a chart whose r and θ are conformal far away.
  const skew = limit(
    2,
    2,
    ({ radial, thetatheta }) =>
      radial.byThetaTheta / radial.value - thetatheta.byThetaTheta / thetatheta.value,
  );
  const anisotropy = limitAlong(
    shells,
    ({ area, phiphi }) => [(area.value * (area.value / phiphi.value - 1)) / 2, area.value],
    length ** 2,
  );
  if (skew?.value !== 0 || !anisotropy) return {};
  const ofLapse = limit(
    3,
    3,
    ({ tt, tphi, phiphi }, w) =>
      (tt.byThetaTheta + w * (2 * tphi.byThetaTheta + w * phiphi.byThetaTheta)) / (6 * clock ** 2),
  );
  const ofDragging = limit(
    5,
    4,
    ({ tphi, phiphi }, w) => -(tphi.byThetaTheta + w * phiphi.byThetaTheta) / (10 * clock * phiphi.value),
  );
  const sum = (own: Estimate | undefined, factor: number, charge: Estimate): Estimate | undefined =>
    own && {
      value: own.value + factor * charge.value * anisotropy.value,
      error:
        own.error +
        factor * (Math.abs(charge.value) * anisotropy.error + charge.error * Math.abs(anisotropy.value)),
    };
  return { quadrupole: sum(ofLapse, 2 / 3, mass), currentOctupole: sum(ofDragging, 6 / 5, angularMomentum) };
}
