# A complex scalar on the spinning star.

use self-bound-scalar

turns = winding
nearAxis = (x * sin(theta))^abs(winding)
refuse unless 1e-9 - abs(sin(pi * winding)): "the winding of matter is no whole number, so the field would have no single value"
