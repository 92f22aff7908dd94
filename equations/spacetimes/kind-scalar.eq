# A real scalar. Each `ansatz` is a way to declare one, and a spacetime has a file for each that it can hold.

rank 0
ansatz scalar
ansatz scalar with even parity
ansatz odd scalar with odd parity
