# A vector with both charges.

use spherical-monopole

matter_{i} = matter_t * dt_{i} + matter_x * dx_{i} + monopole_{i}
