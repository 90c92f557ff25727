* A bakery plans a day's batches for the most profit. It has so much flour, butter,
* oven time and labour, a standing order for bread, and a small market for cake.
NAME          BAKERY
OBJSENSE
    MAX
ROWS
 N  PROFIT
 L  FLOUR
 L  BUTTER
 L  OVEN
 L  LABOUR
 G  ORDER
COLUMNS
    RYE       PROFIT              22   FLOUR               10
    RYE       OVEN                 3   LABOUR               1
    RYE       ORDER                1
    BAGUETTE  PROFIT              20   FLOUR                8
    BAGUETTE  OVEN                 1   LABOUR               2
    BAGUETTE  ORDER                1
    BRIOCHE   PROFIT              30   FLOUR                5
    BRIOCHE   BUTTER               3   OVEN                 2
    BRIOCHE   LABOUR               3
    CAKE      PROFIT              45   FLOUR                4
    CAKE      BUTTER               2   OVEN                 4
    CAKE      LABOUR               4
    SCONE     PROFIT              12   FLOUR                4
    SCONE     BUTTER               2   OVEN                 1
    SCONE     LABOUR               1
RHS
    RHS       FLOUR              370   BUTTER              50
    RHS       OVEN               115   LABOUR             110
    RHS       ORDER               25
BOUNDS
 UP BND       CAKE                10
ENDATA
