# A scalar beside a given metric.

shape matter = 1
constraint variation(matter) = 0: "the equation of matter"
