# An electromagnetic field: the potential A, its charge q and its field strength F.
vector A with charge q
parameter q = 0.4

F_{a b} = nabla_{a}(A_{b}) - nabla_{b}(A_{a})
F2 = F_{a b} * F^{a b}
