# Einstein-Maxwell theory, rotating. A black hole needs chi² + (q / M)² < 1.
spacetime rotating, static
use shared/maxwell-field

action R - F2
