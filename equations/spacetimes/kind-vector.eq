# A real vector. Its files know the parameters that follow these words as `charge` and `magneticCharge`.

rank 1
ansatz vector with charge NAME
ansatz dyonic vector with charge NAME and magnetic charge NAME
ansatz magnetic vector with magnetic charge NAME
ansatz neutral vector
