# Einstein-Maxwell theory with both charges. Its black holes are Kerr and Newman's, with q² + p² for q².
spacetime rotating, static
parameter q = 0.3
parameter p = 0.4
vector A with charge q and magnetic charge p

F_{a b} = nabla_{a}(A_{b}) - nabla_{b}(A_{a})
action R - F_{a b} * F^{a b}
