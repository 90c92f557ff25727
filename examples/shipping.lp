\ Three mills ship to four towns at the least cost. Supply equals demand, so one
\ row depends on the others.
Minimize
 cost: 4 north_ash + 6 north_birch + 9 north_cedar + 5 north_dale
     + 7 river_ash + 3 river_birch + 4 river_cedar + 8 river_dale
     + 6 south_ash + 8 south_birch + 5 south_cedar + 3 south_dale
Subject To
 north: north_ash + north_birch + north_cedar + north_dale = 50
 river: river_ash + river_birch + river_cedar + river_dale = 60
 south: south_ash + south_birch + south_cedar + south_dale = 40
 ash:   north_ash + river_ash + south_ash = 30
 birch: north_birch + river_birch + south_birch = 45
 cedar: north_cedar + river_cedar + south_cedar = 40
 dale:  north_dale + river_dale + south_dale = 35
Bounds
 river_birch <= 35
End
