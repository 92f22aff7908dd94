# A magnetic charge alone. Symmetry fixes its field, so there is nothing to solve for.

use spherical-monopole

shape matter_t = 0
matter_{i} = matter_t * dt_{i} + monopole_{i}
constraint variation(matter_t) = 0:
    "the magnetic charge makes an electric field in this theory, so matter needs both charges in its declaration"
