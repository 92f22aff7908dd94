# A vector beside a given circular metric.

shape matter_t = 1
shape matter_r = 0
shape matter_phi = 1
matter_{i} = matter_t * dt_{i} + matter_r * dr_{i} + matter_phi * dphi_{i}

constraint variation(matter_t) = 0: "the t equation of matter"
constraint variation(matter_r) = 0: "the r equation of matter"
constraint variation(matter_phi) = 0: "the φ equation of matter"
