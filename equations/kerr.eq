# General relativity in vacuum, rotating. Set the spin with chi = J / M².
spacetime rotating, static

action R
