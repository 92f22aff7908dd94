# Scalar-Gauss-Bonnet gravity with a linear coupling. Its black holes end at alpha = rh² / sqrt(192).
use shared/scalar-gauss-bonnet

F(p) = p
