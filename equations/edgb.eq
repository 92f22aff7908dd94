# Einstein-dilaton-Gauss-Bonnet gravity. The dilaton of string theory has gamma = sqrt(2).
use shared/scalar-gauss-bonnet
parameter gamma = 1

F(p) = exp(gamma * p)
