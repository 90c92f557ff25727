\ A roster that cannot be met: nights need more hours than the two people who work
\ them can give. `trapeze solve examples/roster.lp --iis` names the conflict.
Minimize
 wages: 20 ada_day + 21 ben_day + 30 ben_night + 19 cy_day + 28 cy_night
Subject To
 day_cover:   ada_day + ben_day + cy_day >= 30
 night_cover: ben_night + cy_night >= 56
 ben_week:    ben_day + ben_night <= 30
 cy_week:     cy_day + cy_night <= 24
Bounds
 ada_day <= 40
End
