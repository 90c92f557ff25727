\ A convex quadratic program: the least variance for a return of at least 6%.
Minimize
 variance: [ 0.02 bonds ^ 2 + 0.18 shares ^ 2 + 0.08 property ^ 2
           + 0.02 bonds * shares + 0.08 shares * property ] / 2
Subject To
 budget: bonds + shares + property = 1
 yield:  0.03 bonds + 0.1 shares + 0.06 property >= 0.06
Bounds
 property <= 0.4
End
