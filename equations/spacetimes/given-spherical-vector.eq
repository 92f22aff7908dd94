# A vector beside a given spherical metric.

shape matter_t = 1
shape matter_r = 1
matter_{i} = matter_t * dt_{i} + matter_r * dr_{i}

constraint variation(matter_t) = 0: "the t equation of matter"
constraint variation(matter_r) = 0: "the r equation of matter"
