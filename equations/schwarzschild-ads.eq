# General relativity with a negative cosmological constant.
spacetime static-ads
parameter Lambda = -3

action R - 2 * Lambda
