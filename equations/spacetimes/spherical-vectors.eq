# What the spherical spacetimes share for vectors. Each adds its own file for the electric potential, matter_t.

use spherical-electric for each vector, neutral vector
use spherical-dyon for each dyonic vector
use spherical-magnetic for each magnetic vector
