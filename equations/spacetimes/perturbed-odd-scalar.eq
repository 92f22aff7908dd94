# An odd scalar is perturbed as any other.

use perturbed-scalar
