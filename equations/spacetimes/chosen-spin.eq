# The spin of a black hole that is free to have any.

parameter chi = 0
require angularMomentum = chi * mass^2

reduces to static
role spin: chi
