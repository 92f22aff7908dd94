# A vector without a charge has the same ansatz as one with.

use perturbed-static-vector
