# A vector without a magnetic charge.

matter_{i} = matter_t * dt_{i} + matter_x * dx_{i}
